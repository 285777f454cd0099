/** Shortens the proofs of one text, and checks the result in a new Coq. */
import { applyEdits, importInsertion } from "../plain/edits";
import { Halted } from "../project/halted";
import { type Sentence, splitSentences } from "../project/sentences";
import { quietened } from "../project/tactics";
import type { Edit } from "../project/text";
import { Baseline, type BaselineOptions, describeHarm } from "../safety/baseline";
import { sift } from "../safety/sift";
import { findProofs, isWorthTrying, type ProofRange } from "./branches";
import { type Settings, shortenProof, type Source } from "./proof";
import { shortens } from "./replacement";
import { Session, type Tools } from "./session";

export const sourceOf = (text: string): Source => ({ text, sentences: splitSentences(quietened(text)) });

/** A proof that ends in `Defined` is not worth a search, since another term would break the rule. */
export function candidates({ text, sentences }: Source): ProofRange[] {
  return findProofs(sentences).filter(
    ({ from, to, opaque }) => opaque && isWorthTrying(sentences.slice(from, to), text),
  );
}

/** The import that the new proofs need. */
export function importsFor({ text, sentences }: Source, session: Session, { plain }: Settings): Edit[] {
  return plain || !session.missingImport ? [] : [importInsertion(text, sentences, session.missingImport)];
}

/** Why a text must not be used, as a clause. */
export type Veto = (text: string) => Promise<string | undefined>;

export interface Shortened {
  readonly kind: "shortened";
  readonly text: string;
  readonly proofs: number;
  /** Processor time, for the whole text. */
  readonly secondsBefore: number;
  readonly secondsAfter: number;
  /** Gives up as few of the new proofs as it takes to pass the veto too. It uses the same tools. */
  restrictedBy(veto: Veto): Promise<FileOutcome>;
}

export type FileOutcome =
  | Shortened
  | { readonly kind: "unchanged" }
  /** The offset lies in the old text. */
  | { readonly kind: "failed"; readonly offset: number; readonly message: string };

export interface Observer {
  /** The share of the text that is done. */
  onProgress(share: number): void;
  onObstacle(offset: number, obstacle: string): void;
}

/** The edits of one proof, which begins at the offset. */
interface Change {
  readonly offset: number;
  readonly edits: readonly Edit[];
}

interface Proposal {
  readonly imports: readonly Edit[];
  readonly changes: readonly Change[];
  readonly secondsBefore: number;
}

export function shortenFile(
  tools: Tools,
  source: Source,
  settings: Settings,
  observer: Observer,
): Promise<FileOutcome> {
  return unlessHalted(tools, async () => {
    const proposal = await propose(new Session(tools), source, settings, observer);
    if (!shortens(source.text, editsOf(proposal))) return { kind: "unchanged" };
    observer.onProgress(1);
    const baseline = await Baseline.of(tools.checker, source.text, { signal: tools.signal });
    return new Review(tools, source.text, baseline, observer).run(proposal);
  });
}

/** No Coq is left running. */
async function unlessHalted({ checker }: Tools, work: () => Promise<FileOutcome>): Promise<FileOutcome> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof Halted)) throw error;
    return { kind: "failed", offset: error.offset, message: error.message };
  } finally {
    await checker.stop();
  }
}

const editsOf = ({ imports, changes }: Proposal): Edit[] => [...imports, ...changes.flatMap(({ edits }) => edits)];

async function propose(session: Session, source: Source, settings: Settings, observer: Observer): Promise<Proposal> {
  const { sentences } = source;
  const changes: Change[] = [];
  let secondsBefore = 0;
  // Coq goes on from each proof as it has checked it, so that it need not run the old one again.
  const before: Sentence[] = [];
  let done = 0;
  const goOnTo = async (end: number): Promise<void> => {
    before.push(...sentences.slice(done, end));
    secondsBefore += (await session.reach(before)).seconds;
  };
  for (const proof of candidates(source)) {
    observer.onProgress(proof.from / sentences.length);
    await goOnTo(proof.from);
    const { edits, obstacle, seconds, executed } = await shortenProof(session, source, before, proof, settings);
    before.push(...executed);
    done = proof.to + 1;
    secondsBefore += seconds;
    const offset = sentences[proof.from - 1]?.start ?? 0;
    if (edits.length > 0) changes.push({ offset, edits });
    else if (obstacle) observer.onObstacle(offset, obstacle);
  }
  if (changes.length > 0) await goOnTo(sentences.length);
  return { imports: importsFor(source, session, settings), changes, secondsBefore };
}

/** Each new proof has kept the rule up to its own `Qed`. This checks them together, with the import and the rest. */
class Review {
  constructor(
    private readonly tools: Tools,
    private readonly text: string,
    private readonly baseline: Baseline,
    private readonly observer: Observer,
  ) {}

  async run(proposal: Proposal, veto?: Veto): Promise<FileOutcome> {
    let secondsAfter = 0;
    let toImport: string | undefined;
    const { kept, dropped } = await sift(proposal.changes, async (changes) => {
      if (toImport !== undefined) return toImport;
      const { obstacle, seconds } = await this.check({ ...proposal, changes }, veto);
      if (obstacle === undefined) secondsAfter = seconds;
      // If the import alone does the harm, no choice of proofs avoids it.
      else if (changes.length === proposal.changes.length && changes.length > 1 && proposal.imports.length > 0)
        toImport = (await this.check({ ...proposal, changes: [] }, veto)).obstacle;
      return obstacle;
    });
    for (const [{ offset }, obstacle] of dropped) this.observer.onObstacle(offset, obstacle);
    const rest = { ...proposal, changes: kept };
    if (!shortens(this.text, editsOf(rest))) return { kind: "unchanged" };
    return {
      kind: "shortened",
      text: applyEdits(this.text, editsOf(rest)),
      proofs: kept.length,
      secondsBefore: proposal.secondsBefore,
      secondsAfter,
      restrictedBy: (veto) => unlessHalted(this.tools, () => this.run(rest, veto)),
    };
  }

  private async check(proposal: Proposal, veto?: Veto): Promise<{ obstacle?: string; seconds: number }> {
    const edits = editsOf(proposal);
    let seconds = 0;
    const around: BaselineOptions["around"] = async (run) => {
      const [arrival, taken] = await this.tools.stopwatch.measure(run, "start");
      seconds += taken;
      return arrival;
    };
    const vetoed = await veto?.(applyEdits(this.text, edits));
    const harm = vetoed === undefined ? await this.baseline.harmOf(edits, { around }) : undefined;
    return { obstacle: harm ? describeHarm(harm, this.text) : vetoed, seconds };
  }
}
