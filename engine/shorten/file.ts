/** Shortens the proofs of one text, and checks the result in a new Coq. */
import { applyEdits, importInsertion, offsetBefore } from "../plain/edits";
import { type Sentence, splitSentences } from "../project/sentences";
import { quietened } from "../project/tactics";
import type { Edit } from "../project/text";
import { findProofs, isWorthTrying, type Proof } from "./branches";
import { type Obstacle, type Settings, shortenProof, type Source } from "./proof";
import { shortens } from "./replacement";
import { Halted, Session, SILENCE, type Tools } from "./session";

export const sourceOf = (text: string): Source => ({ text, sentences: splitSentences(quietened(text)) });

/** A transparent proof is left alone, since others may compute with its term. */
export function candidates({ text, sentences }: Source): Proof[] {
  return findProofs(sentences).filter(
    ({ from, to, opaque }) => opaque && isWorthTrying(sentences.slice(from, to), text),
  );
}

/** The import that the new proofs need. */
export function importsFor({ text, sentences }: Source, session: Session, { plain }: Settings): Edit[] {
  return plain || !session.missingImport ? [] : [importInsertion(text, sentences, session.missingImport)];
}

export interface Shortened {
  readonly kind: "shortened";
  readonly text: string;
  readonly proofs: number;
  /** Processor time, for the whole text. */
  readonly secondsBefore: number;
  readonly secondsAfter: number;
}

export type FileOutcome =
  | Shortened
  | { readonly kind: "unchanged" }
  /** The offset lies in the old text. */
  | { readonly kind: "failed"; readonly offset: number; readonly message: string };

export interface Observer {
  /** The share of the text that is done. */
  onProgress(share: number): void;
  onObstacle(offset: number, obstacle: Obstacle): void;
}

export async function shortenFile(
  tools: Tools,
  source: Source,
  settings: Settings,
  observer: Observer,
): Promise<FileOutcome> {
  const { text, sentences } = source;
  const session = new Session(tools);
  const changes: (readonly Edit[])[] = [];
  let secondsBefore = 0;
  // Coq goes on from each proof as it has checked it, so that it need not run the old one again.
  const before: Sentence[] = [];
  let done = 0;
  const goOnTo = async (end: number): Promise<void> => {
    before.push(...sentences.slice(done, end));
    secondsBefore += (await session.reach(before)).seconds;
  };
  try {
    for (const proof of candidates(source)) {
      observer.onProgress(proof.from / sentences.length);
      await goOnTo(proof.from);
      const { edits, obstacle, seconds, executed } = await shortenProof(session, source, before, proof, settings);
      before.push(...executed);
      done = proof.to + 1;
      secondsBefore += seconds;
      if (edits.length > 0) changes.push(edits);
      else if (obstacle) observer.onObstacle(sentences[proof.from - 1]?.start ?? 0, obstacle);
    }
    if (changes.length === 0) return { kind: "unchanged" };
    await goOnTo(sentences.length);
  } catch (error) {
    if (!(error instanceof Halted)) throw error;
    return {
      kind: "failed",
      offset: error.reason.kind === "rejected" ? error.reason.start : 0,
      message: error.message,
    };
  }
  const edits = [...importsFor(source, session, settings), ...changes.flat()];
  if (!shortens(text, edits)) return { kind: "unchanged" };

  observer.onProgress(1);
  const result = sourceOf(applyEdits(text, edits));
  // Stopped, the checker starts a new Coq.
  await tools.checker.stop();
  const whole = () => tools.checker.advance([...SILENCE, ...result.sentences]);
  const [arrival, secondsAfter] = await tools.stopwatch.measure(whole, "start");
  if (arrival.kind === "arrived")
    return { kind: "shortened", text: result.text, proofs: changes.length, secondsBefore, secondsAfter };
  const offset = offsetBefore(edits, arrival.kind === "rejected" ? arrival.start : 0);
  return { kind: "failed", offset, message: `with the shorter proofs, Coq stops here. ${new Halted(arrival).message}` };
}
