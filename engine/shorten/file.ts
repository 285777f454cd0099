/** Shortens the proofs of one text, and checks the result in a new Coq. */
import { applyEdits, importInsertion } from "../plain/edits";
import { Halted } from "../project/halted";
import { type Sentence, splitSentences } from "../project/sentences";
import { quietened } from "../project/tactics";
import type { Edit } from "../project/text";
import { Baseline, type BaselineOptions, describeHarm } from "../safety/baseline";
import { sift } from "../safety/sift";
import { blocksOf } from "./abstracts";
import { findProofs, type ProofRange } from "./branches";
import type { Journal } from "./journal";
import type { Source } from "./original";
import { shortenProof, stepsOf } from "./proof";
import { Session, type Tools } from "./session";
import type { Settings } from "./settings";
import { isWorthTrying, isWorthWriting, tooSlow } from "./worth";

export const sourceOf = (text: string): Source => ({ text, sentences: splitSentences(quietened(text)) });

/** Of a proof that ends in `Defined`, only what stands under `abstract` may change without breaking the rule. */
export function isCandidate({ text, sentences }: Source, { from, to, opaque }: ProofRange): boolean {
  const steps = sentences.slice(from, to);
  const parts = opaque ? [steps.flatMap(({ tokens }) => tokens)] : steps.flatMap(blocksOf).map((block) => block.flat());
  return parts.some((tokens) => isWorthTrying(tokens, text));
}

export const candidates = (source: Source): ProofRange[] =>
  findProofs(source.sentences).filter((proof) => isCandidate(source, proof));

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
  readonly excess: number;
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
  journal: Journal<unknown>,
): Promise<FileOutcome> {
  return unlessHalted(tools, async () => {
    const proposal = await propose(new Session(tools), source, settings, observer, journal);
    if (!isWorthMaking(source.text, proposal)) return { kind: "unchanged" };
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

const isWorthMaking = (text: string, proposal: Proposal): boolean =>
  isWorthWriting(text, proposal.imports, editsOf({ ...proposal, imports: [] }));

async function propose(
  session: Session,
  source: Source,
  settings: Settings,
  observer: Observer,
  journal: Journal<unknown>,
): Promise<Proposal> {
  const { sentences } = source;
  const changes: Change[] = [];
  const old = { seconds: 0, cost: 0 };
  const count = ({ seconds, cost }: typeof old): void => {
    old.seconds += seconds;
    old.cost += cost;
  };
  const before: Sentence[] = [];
  let done = 0;
  const goOnTo = async (end: number): Promise<void> => {
    before.push(...sentences.slice(done, end));
    count(await session.reach(before));
  };
  for (const proof of candidates(source)) {
    observer.onProgress(proof.from / sentences.length);
    await goOnTo(proof.from);
    const outcome = journal.outcomeOf(proof.from) ?? (await shortenProof(session, source, before, proof, settings));
    journal.record(proof.from, outcome);
    count(outcome);
    const { edits, obstacle, excess } = outcome;
    before.push(...stepsOf(source, proof, edits));
    await session.reach(before);
    done = proof.to + 1;
    const offset = sentences[proof.from - 1]?.start ?? 0;
    if (edits.length > 0) changes.push({ offset, edits, excess });
    else if (obstacle) observer.onObstacle(offset, obstacle);
  }
  if (changes.length > 0) await goOnTo(sentences.length);
  const slow = tooSlow(source.text, changes, old.cost, settings.slack);
  for (const { offset } of slow) observer.onObstacle(offset, "the file as a whole would get slower");
  const kept = changes.filter((change) => !slow.includes(change));
  return { imports: importsFor(source, session, settings), changes: kept, secondsBefore: old.seconds };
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
    if (!isWorthMaking(this.text, rest)) return { kind: "unchanged" };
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
