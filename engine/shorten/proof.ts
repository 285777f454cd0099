/** Shortens one proof: finds the branches that the solver closes, and checks the proof with those replaced. */
import type { Inventory } from "../../protocol/inventory";
import { entry } from "../category/terms";
import { applyEdits } from "../plain/edits";
import { asSentences } from "../plain/layout";
import { wrap } from "../plain/wrap";
import { Halted } from "../project/halted";
import { type Sentence, splitSentences } from "../project/sentences";
import { quietened } from "../project/tactics";
import type { Edit } from "../project/text";
import { sift } from "../safety/sift";
import { firstViolation } from "../safety/rule";
import { type Branch, findBranches, isWorthTrying, type ProofRange, type Range, rewrites } from "./branches";
import { type Bounds, type Call, guess, type Guessed, shortestCall } from "./calls";
import { replacement, shortens } from "./replacement";
import type { Session, Timed } from "./session";

export interface Settings {
  /** Ordinary tactics are written, and no call. */
  readonly plain: boolean;
  /** How many seconds longer a proof may take. */
  readonly slack: number;
  /** That of `Set Diagram Effort`, while a call is looked for. */
  readonly effort: number;
}

export const DEFAULTS: Settings = { plain: false, slack: 0.1, effort: 25 };

/** Two runs of one proof differ by up to this share of their time. */
const NOISE = 0.1;

/** Writing a plain proof may take this many times as long as finding it. */
const WRITING = 20;

export interface Source {
  readonly text: string;
  /** As Coq is to run them. */
  readonly sentences: readonly Sentence[];
}

const SLOWER = "it would get slower";

export interface Outcome {
  readonly edits: readonly Edit[];
  /** Why there are no edits, though the solver closes a branch. It is a clause, such as "it would get slower". */
  readonly obstacle?: string;
  /** The time of the old proof, with its `Qed`. */
  readonly seconds: number;
  /** What Coq has run for the proof: the new steps and `Qed`, or else the old. */
  readonly executed: readonly Sentence[];
}

interface Found extends Range {
  readonly edit: Edit;
  /** How many seconds longer it takes than the old steps, without the kernel. */
  readonly excess: number;
}

/** Coq must stand after the sentences `before`, which lead up to the proof's steps. It is left after the `Qed`. */
export function shortenProof(
  session: Session,
  source: Source,
  before: readonly Sentence[],
  proof: ProofRange,
  settings: Settings,
): Promise<Outcome> {
  return new Shortener(session, source, before, proof, settings).run();
}

class Shortener {
  /** Of each old step, by its index. */
  private readonly seconds = new Map<number, number>();

  constructor(
    private readonly session: Session,
    private readonly source: Source,
    private readonly before: readonly Sentence[],
    private readonly proof: ProofRange,
    private readonly settings: Settings,
  ) {}

  async run(): Promise<Outcome> {
    const found: Found[] = [];
    for (const branch of findBranches(this.source.sentences, this.proof, await this.countGoals())) {
      const isFree = (run: Range): boolean => found.every((other) => run.to <= other.from || other.to <= run.from);
      const longest = await this.longestIn(
        branch.filter((run) => isFree(run) && isWorthTrying(this.steps(run), this.source.text)),
      );
      if (longest) found.push(longest);
    }
    await this.reach(this.proof.to);
    const qed = await this.reach(this.proof.to + 1);
    const seconds = this.secondsOf(this.proof) + qed.seconds;
    const asItWas = this.steps({ from: this.proof.from, to: this.proof.to + 1 });
    if (found.length === 0) return { edits: [], seconds, executed: asItWas };

    const inventory = await this.session.inventory();
    // The replacement that costs most is given up first.
    const cheapestFirst = found.sort((a, b) => a.excess - b.excess).map(({ edit }) => edit);
    let executed = asItWas;
    const { kept: edits, dropped } = await sift(cheapestFirst, async (edits) => {
      const steps = this.edited(edits, seconds);
      const obstacle = await this.check(steps, seconds, inventory);
      if (obstacle === undefined) executed = steps;
      return obstacle;
    });
    await this.session.reach([...this.before, ...executed]);
    return { edits, obstacle: edits.length === 0 ? dropped[0]?.[1] : undefined, seconds, executed };
  }

  private steps({ from, to }: Range): readonly Sentence[] {
    return this.source.sentences.slice(from, to);
  }

  private reach(to: number): Promise<Timed> {
    return this.session.reach([...this.before, ...this.steps({ from: this.proof.from, to })]);
  }

  private secondsOf({ from, to }: Range): number {
    return [...this.seconds].reduce((sum, [at, seconds]) => (from <= at && at < to ? sum + seconds : sum), 0);
  }

  /** How long to wait for what is to stand for something that takes so many seconds. */
  private patience(seconds: number): number {
    return 3 + 2 * (seconds + this.settings.slack);
  }

  private bounds(run: Range): Bounds {
    return { effort: this.settings.effort, seconds: this.patience(this.secondsOf(run)) };
  }

  /** Runs the old steps, and times them. */
  private async countGoals(): Promise<Map<number, number>> {
    const goals = new Map<number, number>();
    for (let at = this.proof.from; at < this.proof.to; at++) {
      this.seconds.set(at, (await this.reach(at + 1)).seconds);
      if (this.source.sentences[at]?.kind === "focus") continue;
      const counted = await this.session.attempt("all: let n := numgoals in idtac n.");
      if (counted) goals.set(at, parseInt(counted.output) || 0);
    }
    return goals;
  }

  /**
   * A search that fails is the slow part, so not every run is tried. The whole branch comes first, and then what is left
   * of it at the first rewrite. From there on a later goal is taken to be an easier one, and the runs are bisected.
   */
  private async longestIn(runs: Branch): Promise<Found | undefined> {
    const firstRewrite = runs.findIndex(({ from }) => this.steps({ from, to: from + 1 }).some(rewrites));
    let [low, high] = [0, runs.length];
    let best: [Range, Guessed] | undefined;
    for (const planned = [0, firstRewrite]; low < high;) {
      const at = planned.find((at) => !best && low <= at) ?? Math.floor((low + high) / 2);
      const run = entry(runs, at);
      await this.reach(run.from);
      const guessed = await guess(this.session, this.steps(run), this.bounds(run));
      if (guessed) [best, high] = [[run, guessed], at];
      else low = at + 1;
    }
    return best && this.replace(...best);
  }

  private async replace(run: Range, guessed: Guessed): Promise<Found | undefined> {
    const { text } = this.source;
    await this.reach(run.from);
    const call = await shortestCall(this.session, guessed, this.bounds(run));
    const written = this.settings.plain
      ? await this.plainly(run, call)
      : { ...call, edit: replacement(text, this.steps(run), (margin) => wrap(call.text, margin)) };
    if (!written || !shortens(text, [written.edit])) return undefined;
    return { ...run, edit: written.edit, excess: written.seconds - this.secondsOf(run) };
  }

  private async plainly(run: Range, call: Call): Promise<{ edit: Edit; seconds: number } | undefined> {
    const { session } = this;
    const [, [proof]] = await session.tools.recorder.during(() =>
      session.attempt(session.limited(call.text, WRITING * this.bounds(run).seconds)),
    );
    if (proof?.kind !== "proof") return undefined;
    const edit = replacement(this.source.text, this.steps(run), (margin) => asSentences(proof.tactics, margin));
    const timed = await session.attempt(...splitSentences(edit.text).map(({ text }) => text));
    return timed && { edit, seconds: timed.seconds };
  }

  /** The steps and the `Qed` of the new proof. */
  private edited(edits: readonly Edit[], seconds: number): Sentence[] {
    const { text, sentences } = this.source;
    const [opening, closing] = [entry(sentences, this.proof.from - 1), entry(sentences, this.proof.to)];
    const steps = applyEdits(text.slice(0, closing.start), edits).slice(opening.end);
    return splitSentences(quietened(`${steps} ${this.session.limited(closing.text, this.patience(seconds))}`));
  }

  /** The obstacle to these steps, given the time of the old proof and the inventory after it. */
  private async check(steps: readonly Sentence[], seconds: number, inventory: Inventory): Promise<string | undefined> {
    await this.reach(this.proof.from);
    const now = await this.session.reach([...this.before, ...steps]).catch((error: unknown) => {
      if (!(error instanceof Halted && error.reason.kind === "rejected")) throw error;
      return error;
    });
    if (now instanceof Halted)
      return /^(?:Tactic )?Timeout/i.test(now.message) ? SLOWER : "Coq does not accept the rest of it after the change";
    const isSlower = now.seconds - seconds > Math.max(this.settings.slack, NOISE * seconds);
    return firstViolation(inventory, await this.session.inventory())?.reason ?? (isSlower ? SLOWER : undefined);
  }
}
