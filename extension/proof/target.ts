/** The place in a `.v` text that a diagram is opened for, and the edits that leave a tactic there. */
import { basename } from "node:path";
import { endOfLineAfter, importInsertion } from "../../engine/plain/edits";
import { importsPlugin } from "../../engine/project/imports";
import { isTactic, type Sentence, spelling, splitSentences } from "../../engine/project/sentences";
import { type DiagramTactic, findTactics, proofName, sequential } from "../../engine/project/tactics";
import { type Edit, lineEnd, lineStart } from "../../engine/project/text";
import { quote, tokens } from "../../engine/project/tokens";

export interface Target {
  readonly text: string;
  readonly cursor: number;
  /** The sentences that Coq executes first. */
  readonly before: readonly Sentence[];
  /** The tactic to replace. Without one, a new sentence follows those before. */
  readonly tactic?: DiagramTactic;
}

/** `Proof term.` is a whole proof, and these only begin one. */
const beginsProof = ({ kind, tokens }: Sentence): boolean =>
  kind === "command" && /^Proof (?:\.|using|with) /.test(spelling(tokens.slice(0, 2)));

/**
 * A cursor on the line of a `diagram` tactic means that tactic. An export proves nothing, so it is never replaced. A
 * cursor before `Proof.` means the place after it.
 */
export function targetAt(text: string, cursor: number): Target {
  const sentences = splitSentences(text);
  const onLine = findTactics(sentences).filter(
    ({ verb, start, end }) => verb !== "export" && lineStart(text, start) <= cursor && cursor <= lineEnd(text, end),
  );
  const tactic = onLine.findLast(({ start }) => start <= cursor) ?? onLine[0];
  const next = sentences.find(({ end }) => end > cursor);
  if (!tactic && next && beginsProof(next)) return targetAt(text, next.end);
  const limit = tactic?.sentence.start ?? cursor;
  return { text, cursor, tactic, before: sentences.filter(({ kind, end }) => kind !== "unfinished" && end <= limit) };
}

const STATEMENT =
  /^(?:Lemma|Theorem|Corollary|Proposition|Fact|Remark|Property|Example|Definition|Instance|Let|Goal|Fixpoint|CoFixpoint|Coercion|Canonical|Function|Morphism|Obligation)$/;

export function isStatement(sentence: Sentence): boolean {
  return !isTactic(sentence) && sentence.tokens.some(({ text }) => STATEMENT.test(text));
}

/** Which of these sentences states the proof that the last of them is in. */
export function statementIndex(sentences: readonly Sentence[]): number {
  return Math.max(0, sentences.findLastIndex(isStatement));
}

export function textBefore({ text, before }: Target): string {
  return text.slice(0, before.at(-1)?.end ?? 0);
}

/** The sentence that runs this tactic at the target, inside whatever tacticals stand there. */
export function sentenceWith({ text, tactic }: Target, replacement: string): string {
  if (tactic === undefined) return `${replacement}.`;
  return sequential(
    text.slice(tactic.sentence.start, tactic.start) + replacement + text.slice(tactic.end, tactic.sentence.end),
  );
}

export type Storage =
  { readonly kind: "file"; readonly name: string } | { readonly kind: "inline"; readonly script: string };

/**
 * A script stays where it is. A new file is named after the `.v` file, the proof and the bullet, so that a second
 * attempt finds the steps of one that was cancelled, and another bullet does not.
 */
export function storageFor(
  { text, before, tactic, cursor }: Target,
  file: string,
  preferred: Storage["kind"],
  isReserved: (name: string) => boolean = () => false,
): Storage {
  if (tactic?.argument !== undefined) {
    const inline = tactic.verb === "exec" || tactic.verb === "step";
    return inline ? { kind: "inline", script: tactic.argument } : { kind: "file", name: tactic.argument };
  }
  if (preferred === "inline") return { kind: "inline", script: "" };
  const stem = `${basename(file, ".v")}.${proofName(before, cursor) ?? "goal"}`;
  const taken = new Set(findTactics(splitSentences(text)).map(({ argument }) => argument));
  const bullets = before.slice(statementIndex(before)).filter(({ kind, text }) => kind === "focus" && text !== "}");
  for (let n = Math.max(1, bullets.length); ; n++) {
    const name = n === 1 ? `${stem}.diag` : `${stem}.${n}.diag`;
    if (!taken.has(name) && !isReserved(name)) return { kind: "file", name };
  }
}

export function openingTactic(storage: Storage): string {
  return storage.kind === "file" ? `diagram edit ${quote(storage.name)}` : `diagram step ${quote(storage.script)}`;
}

export function replayingTactic(storage: Storage, indentation: string): string {
  if (storage.kind === "file") return `diagram run ${quote(storage.name)}`;
  const lines = storage.script.trim().split(/\s*\n\s*/);
  return `diagram exec ${quote(lines.length === 1 ? lines.join("") : lines.map((line) => `\n${indentation}  ${line}`).join(""))}`;
}

/** The blanks before a tactic on a line of its own at the target: under the one before it, past any bullets. */
export function indentationAt({ text, before, tactic }: Target): string {
  const previous = before.at(-1);
  const line = text.slice(lineStart(text, tactic?.start ?? previous?.start ?? 0));
  const indentation = (/^(?:[ \t]|[-+*{])*/.exec(line)?.[0] ?? "").replace(/\S/g, " ");
  return tactic === undefined && previous?.tokens[0]?.text === "Proof" ? `${indentation}  ` : indentation;
}

function insertion(offset: number, text: string): Edit {
  return { start: offset, end: offset, text };
}

/** Puts a tactic, given without its full stop, at the target. */
export function tacticEdit(target: Target, replacement: string): Edit {
  const { text, cursor, tactic, before } = target;
  const previous = before.at(-1);
  if (tactic !== undefined) return { start: tactic.start, end: tactic.end, text: replacement };
  if (previous === undefined) return insertion(0, `${replacement}.\n`);
  const line = { start: lineStart(text, cursor), end: lineEnd(text, cursor) };
  const isFree = tokens(text.slice(previous.end, line.end)).next().done;
  if (isFree && text.slice(line.start, line.end).trim() === "") {
    return { ...line, text: `${indentationAt(target)}${replacement}.` };
  }
  if (previous.kind === "focus" && previous.text !== "}") {
    return insertion(previous.end, ` ${replacement}.${/^\S/.test(text.slice(previous.end)) ? " " : ""}`);
  }
  return insertion(endOfLineAfter(text, previous), `\n${indentationAt(target)}${replacement}.`);
}

/** Adds the import of the plugin, unless it has appeared in the meantime. */
export function importEdits({ text, before }: Target, sentence: string | undefined): Edit[] {
  if (sentence === undefined || importsPlugin(before)) return [];
  return [importInsertion(text, before, sentence)];
}
