/** Finds what to put for the parts of one proof: calls of the solver, and runs of `diagram rewrite` where it fails. */
import type { Tactics } from "../../protocol/plain";
import { entry } from "../category/terms";
import { applyEdits } from "../plain/edits";
import { asOneTactic, asSentences } from "../plain/layout";
import { type Margin, wrap } from "../plain/wrap";
import { splitSentences } from "../project/sentences";
import type { Edit } from "../project/text";
import type { Token } from "../project/tokens";
import { type Block, blocksOf } from "./abstracts";
import { type Branch, findBranches, type Range } from "./branches";
import { type Call, guess, type Guessed, shortestCall, type Trial } from "./calls";
import { edited, type Original } from "./original";
import { replacement, replacementWithin, shortens } from "./replacement";
import { patience, type Settings } from "./settings";
import { solvedStep } from "./solved";
import { follow, observe, type Observed } from "./waypoints";
import { isWorthReview, isWorthTrying, rewrites } from "./worth";

/** Writing a plain proof may take this many times as long as finding it. */
const WRITING = 20;

export interface Found extends Range {
  readonly edit: Edit;
  /** How much more it costs than the old steps, without the kernel. */
  readonly excess: number;
}

const introduces = (tokens: readonly Token[]): boolean => tokens.some(({ text }) => /^(?:intros?|move)$/.test(text));

const overlap = (a: Range, b: Range): boolean => a.from < b.to && b.from < a.to;

/** The solver closes the goal at this start, for so much more than the old steps from there cost. */
interface Closable<Start> {
  readonly start: Start;
  readonly guessed: Guessed;
  readonly excess: number;
}

/**
 * The earliest start that is within the slack, or else the cheapest. A search that fails is the slow part, so not every
 * start is tried. The first comes first, and then the one at the first rewrite. From there on a later goal is taken to be
 * an easier one, and the starts are bisected.
 */
async function earliest<Start>(
  starts: readonly Start[],
  firstRewrite: number,
  slack: number,
  attempt: (start: Start) => Promise<Closable<Start> | undefined>,
): Promise<Closable<Start> | undefined> {
  let [low, high] = [0, starts.length];
  let best: Closable<Start> | undefined;
  let cheapest: Closable<Start> | undefined;
  for (const planned = [0, firstRewrite]; low < high;) {
    const at = planned.find((at) => !best && low <= at) ?? Math.floor((low + high) / 2);
    const closable = await attempt(entry(starts, at));
    if (closable && closable.excess <= slack) [best, high] = [closable, at];
    else if (closable && at >= firstRewrite && !best) return cheaper(cheapest, closable);
    else [cheapest, low] = [closable ? cheaper(cheapest, closable) : cheapest, at + 1];
  }
  return best ?? cheapest;
}

const cheaper = <Start>(one: Closable<Start> | undefined, other: Closable<Start>): Closable<Start> =>
  one && one.excess <= other.excess ? one : other;

export class Search {
  private readonly found: Found[] = [];
  private readonly observed = new Map<number, Observed>();

  constructor(
    private readonly old: Original,
    private readonly settings: Settings,
  ) {}

  async run(): Promise<Found[]> {
    const { old, found, settings } = this;
    const branches = old.range.opaque ? findBranches(old.source.sentences, old.range, old.goals) : [];
    const slow: Found[] = [];
    for (const branch of branches) {
      const closing = await this.closing(branch.filter((run) => this.isFree(run) && this.isWorthTrying(run)));
      if (closing) (closing.excess > settings.slack ? slow : found).push(closing);
    }
    // What follows a run must be settled first, since it has to go through after the new run.
    const byEnd = branches.toSorted(([a], [b]) => (b?.from ?? 0) - (a?.from ?? 0));
    for (const branch of settings.plain ? [] : byEnd) await this.followRuns(branch);
    // The kernel may take less over a call than over the old steps, and make up for a slow one.
    for (const closing of slow) if (this.isFree(closing)) found.push(closing);
    for (let at = old.range.from; at < old.range.to; at++) {
      const range = { from: at, to: at + 1 };
      for (const block of this.isFree(range) ? old.steps(range).flatMap(blocksOf) : []) {
        const closing = await this.closingBlock(range, block);
        if (closing) found.push(closing);
      }
    }
    return found;
  }

  private isFree(run: Range): boolean {
    return !this.found.some((other) => overlap(run, other));
  }

  private isWorthTrying(run: Range): boolean {
    return this.mayReplace(this.old.tokens(run));
  }

  /** A plain proof would name the variables anew, so the authors' own `intros` stay. */
  private mayReplace(tokens: readonly Token[]): boolean {
    return isWorthTrying(tokens, this.old.source.text) && !(this.settings.plain && introduces(tokens));
  }

  private trial(run: Range, sentence: Trial["sentence"] = (call) => `${call}.`): Trial {
    return { sentence, effort: this.settings.effort, cost: patience(this.settings, this.old.total("cost", run)) };
  }

  /** A call for the longest of these runs that the solver closes. */
  private async closing(runs: Branch): Promise<Found | undefined> {
    const { old } = this;
    const firstRewrite = runs.findIndex(({ from }) => rewrites(old.tokens({ from, to: from + 1 })));
    const best = await earliest(runs, firstRewrite, this.settings.slack, async (start) => {
      await old.reach(start.from);
      const guessed = await guess(old.session, old.steps(start), this.trial(start));
      return guessed && { start, guessed, excess: guessed.cost - old.total("cost", start) };
    });
    if (!best) return undefined;
    const { start: run, guessed } = best;
    await old.reach(run.from);
    const call = await shortestCall(old.session, guessed, this.trial(run));
    const write = (text: (margin: Margin) => string): Edit => replacement(old.source.text, old.steps(run), text);
    if (!this.settings.plain) {
      const edit = write((margin) => wrap(`${call.text}.`, margin));
      return this.reviewed(run, old.tokens(run), edit, call.cost, guessed);
    }
    const proof = await this.plainly(call, this.trial(run));
    if (!proof) return undefined;
    const edit = write((margin) => asSentences(proof, margin));
    const measured = await old.session.attempt(...splitSentences(edit.text).map(({ text }) => text));
    return measured && this.reviewed(run, old.tokens(run), edit, measured.cost, guessed);
  }

  /** The same for the parts of an `abstract`, in the one sentence of this range. */
  private async closingBlock(range: Range, block: Block): Promise<Found | undefined> {
    const { old } = this;
    const { text } = old.source;
    const sentence = entry(old.steps(range), 0);
    const [first, last] = [block.flat()[0], block.flat().at(-1)];
    if (!first || !last) return undefined;
    const from = (part: number): Token[] => block.slice(part).flat();
    // A list of branches belongs to the tactic before it.
    const starts = [...block.keys()].filter((part) => from(part)[0]?.text !== "[" && this.mayReplace(from(part)));
    const trial = (part: number): Trial =>
      this.trial(range, (call) => {
        const start = (from(part)[0]?.start ?? 0) - sentence.start;
        return applyEdits(sentence.text, [{ start, end: last.end - sentence.start, text: call }]);
      });
    await old.reach(range.from);
    const firstRewrite = starts.findIndex((part) => rewrites(entry(block, part)));
    const best = await earliest(starts, firstRewrite, this.settings.slack, async (start) => {
      const steps = [{ ...sentence, tokens: [...from(start), ...sentence.tokens.slice(-1)] }];
      const guessed = await guess(old.session, steps, trial(start));
      return guessed && { start, guessed, excess: guessed.cost - old.total("cost", range) };
    });
    if (!best) return undefined;
    const { start: part, guessed } = best;
    const call = await shortestCall(old.session, guessed, trial(part));
    const proof = this.settings.plain ? await this.plainly(call, trial(part)) : undefined;
    if (this.settings.plain && !proof) return undefined;
    const tactic = proof ? asOneTactic(proof) : call.text;
    const measured = proof ? await old.session.attempt(trial(part).sentence(tactic)) : call;
    return (
      measured && this.reviewed(range, from(part), replacementWithin(text, from(part), tactic), measured.cost, guessed)
    );
  }

  /** The plain proof of the call, if it is run on one goal. */
  private async plainly(call: Call, { sentence, cost }: Trial): Promise<Tactics | undefined> {
    const { session } = this.old;
    const [, [proof, other]] = await session.tools.recorder.during(() =>
      session.ask(session.limited(sentence(call.text), WRITING * cost)),
    );
    return proof?.kind === "proof" && !other ? proof.tactics : undefined;
  }

  private reviewed(
    run: Range,
    tokens: readonly Token[],
    edit: Edit,
    cost: number,
    { citesLaw }: Pick<Guessed, "citesLaw">,
  ): Found | undefined {
    const { text } = this.old.source;
    const isWorth = isWorthReview(text, tokens, edit, citesLaw && (!this.settings.plain || shortens(text, [edit])));
    return isWorth ? { ...run, edit, excess: cost - this.old.total("cost", run) } : undefined;
  }

  /** Replaces each longest run of the branch that only rewrites, from the last to the first. */
  private async followRuns(branch: Branch): Promise<void> {
    const end = branch[0]?.to ?? 0;
    // At the start of each of these, the branch's own goal is the first in focus.
    const units = branch.map(({ from }, i) => ({ from, to: branch[i + 1]?.from ?? end }));
    const free = units.filter((unit) => this.isFree(unit));
    if (!free.some((unit) => rewrites(this.old.tokens(unit)))) return;
    const runs: Range[] = [];
    for (const unit of free) {
      const last = runs.at(-1);
      const observed = await this.observe(unit);
      if (!observed) continue;
      if (last?.to === unit.from) runs[runs.length - 1] = { from: last.from, to: unit.to };
      else if (observed[0] && "hasEvars" in observed[0].observation && observed[0].observation.hasEvars) return;
      else runs.push(unit);
    }
    for (const run of runs.reverse()) if (rewrites(this.old.tokens(run))) await this.followRun(run, end);
  }

  private async followRun(run: Range, end: number): Promise<void> {
    const { old, found } = this;
    const edits = found.map(({ edit }) => edit);
    const excess = found.reduce((sum, one) => (run.to <= one.from && one.to <= end ? sum + one.excess : sum), 0);
    const cost = old.total("cost", { from: run.from, to: end }) + Math.max(0, excess) + this.settings.slack;
    const rest = { sentences: edited(old.source, { from: run.to, to: end }, edits), cost };
    const sentences =
      (await follow(old.session, old.upTo(run.from), (await this.observe(run)) ?? [], rest)) ??
      (await solvedStep(old, run, rest, this.trial(run)));
    if (!sentences) return;
    await old.reach(run.from);
    const measured = await old.session.attempt(...sentences);
    const edit = replacement(old.source.text, old.steps(run), (margin) => {
      const below = { ...margin, column: margin.indentation.length };
      return sentences.map((one, i) => wrap(one, i === 0 ? margin : below)).join(`\n${margin.indentation}`);
    });
    const reviewed = measured && this.reviewed(run, old.tokens(run), edit, measured.cost, { citesLaw: false });
    if (reviewed) found.push(reviewed);
  }

  /** What each tactic of the range does, unless one of them does more than rewrite. */
  private async observe({ from, to }: Range): Promise<Observed[] | undefined> {
    const { old } = this;
    const all: Observed[] = [];
    for (let at = from; at < to; at++) {
      const sentence = entry(old.source.sentences, at);
      if (sentence.kind === "focus") continue;
      let observed = this.observed.get(at);
      if (!observed) {
        await old.reach(at);
        this.observed.set(at, (observed = { sentence, observation: await observe(old.session, sentence) }));
      }
      if (observed.observation.kind === "other") return undefined;
      all.push(observed);
    }
    return all;
  }
}
