/** Reads what `coqtop -emacs` writes on its standard error: after each sentence, any error, then a prompt. */
import type { Span } from "./text";

export interface Turn {
  readonly text: string;
  /** The number of Coq's state after the sentence. A sentence that fails leaves it as it was. */
  readonly state: number;
  readonly inProof: boolean;
}

const PROMPT = /^<prompt>\S* < (\d+) \|(.*)\| \d+ < <\/prompt>/gm;

/** The whole turns at the start of a transcript, and what follows them. */
export function splitTurns(transcript: string): { turns: Turn[]; rest: string } {
  const turns: Turn[] = [];
  let start = 0;
  for (const { 0: prompt, 1: state, 2: proofs, index } of transcript.matchAll(PROMPT)) {
    turns.push({ text: transcript.slice(start, index), state: Number(state), inProof: proofs !== "" });
    start = index + prompt.length;
  }
  return { turns, rest: transcript.slice(start) };
}

export function withoutMarkup(text: string): string {
  return text.replace(/<\/?(?:infomsg|warning)>/g, "").trim();
}

/** The error that a turn reports, and the part of the sentence that it blames. */
export function readError(turn: string, sentence: string): Span & { message: string } {
  const label = /^Error:\s*/m.exec(turn);
  const message = withoutMarkup(label === null ? turn : turn.slice(label.index + label[0].length));
  const place = /^Toplevel input, characters (\d+)-(\d+):\n(?:>.*\n)*$/m.exec(
    turn.slice(Math.max(0, turn.lastIndexOf("Toplevel input", label?.index)), label?.index),
  );
  // Coq counts bytes.
  const bytes = Buffer.from(sentence);
  const [start = 0, end = 0] = (place?.slice(1) ?? []).map((byte) => bytes.subarray(0, Number(byte)).toString().length);
  return start < end ? { message, start, end } : { message, start: 0, end: sentence.length };
}
