/** A proof as its author wrote it, with what each of its sentences costs and leaves. */
import { applyEdits } from "../plain/edits";
import { entry } from "../category/terms";
import { type Sentence, splitSentences } from "../project/sentences";
import { quietened } from "../project/tactics";
import type { Edit } from "../project/text";
import type { Token } from "../project/tokens";
import type { ProofRange, Range } from "./branches";
import type { Measured, Session } from "./session";

export interface Source {
  readonly text: string;
  /** As Coq is to run them. */
  readonly sentences: readonly Sentence[];
}

/** The sentences of the range once the edits within it are made. */
export function edited({ text, sentences }: Source, { from, to }: Range, edits: readonly Edit[]): Sentence[] {
  if (from >= to) return [];
  // An edit may take the blanks beside its sentences.
  const [start, end] = [entry(sentences, from - 1).end, entry(sentences, to - 1).end];
  const own = edits.filter((edit) => edit.start >= start && edit.start < end);
  return splitSentences(quietened(applyEdits(text.slice(0, end), own).slice(start)));
}

export class Original {
  /** The number of goals in focus after each sentence but a bullet, by its index. */
  readonly goals = new Map<number, number>();
  private readonly measures = new Map<number, Measured>();

  private constructor(
    readonly session: Session,
    readonly source: Source,
    /** The sentences that lead up to the proof's steps. */
    readonly before: readonly Sentence[],
    readonly range: ProofRange,
  ) {}

  /** Coq must stand after `before`. It runs the steps, but not the `Qed`. */
  static async run(
    session: Session,
    source: Source,
    before: readonly Sentence[],
    range: ProofRange,
  ): Promise<Original> {
    const original = new Original(session, source, before, range);
    for (let at = range.from; at < range.to; at++) {
      original.measures.set(at, await original.reach(at + 1));
      const count = source.sentences[at]?.kind === "focus" ? undefined : await session.goalCount();
      if (count !== undefined) original.goals.set(at, count);
    }
    return original;
  }

  steps({ from, to }: Range): readonly Sentence[] {
    return this.source.sentences.slice(from, to);
  }

  tokens(range: Range): Token[] {
    return this.steps(range).flatMap(({ tokens }) => tokens);
  }

  /** The sentences of the text before this one. */
  upTo(to: number): Sentence[] {
    return [...this.before, ...this.steps({ from: this.range.from, to })];
  }

  reach(to: number): Promise<Measured> {
    return this.session.reach(this.upTo(to));
  }

  total(measure: "cost" | "seconds", { from, to }: Range): number {
    return [...this.measures].reduce((sum, [at, one]) => (from <= at && at < to ? sum + one[measure] : sum), 0);
  }
}
