/**
 * Looks for the proof that a person would write with a chain's lemmas: `rewrite !assoc, H. apply K.` It is a best-first
 * search over the goals that Coq's own tactics leave, so it need not pass through the chain's terms or keep its order.
 */
import type { GoalId, Outline, Probed, Tactics } from "../../protocol/plain";
import { isUnstated, type Scope, staysOpen } from "./advances";
import { asOneTactic } from "./layout";
import { type Chain, faceCount, type CertificateMove } from "./moves";
import { cite, type Cited, type Option, options } from "./options";
import { type ShortcutStep, tacticOf, terser, wordings } from "./steps";
import type { Goal, Trials } from "./trials";
import { LINE, width } from "./wrap";

interface Spending {
  probes: number;
  work: number;
}

const widthOf = (tactics: Tactics): number => width(asOneTactic(tactics));

/** Tactics tried for one chain, with Coq's work on them; for all the chains of a proof; and to better several lines. */
const BOUND = { chain: { probes: 600, work: 400_000 }, proof: 1800, toImprove: 250 };

/** Coq's work on one tactic, unless the goal is so large that this many times its nodes is more. */
const ALLOWANCE = { least: 6000, perNode: 4 };

/** A repeated rewrite may take this many times as much. */
const REPEATS = 3;

/** With more faces the search seldom arrives. */
const MOST_FACES = 8;

/** The estimate of the cost that is left: for each unused face, and for a goal as large as the first. */
const ESTIMATE = { face: 24, size: 30 };

interface Node {
  readonly goal: GoalId;
  readonly size: number;
  readonly steps: readonly ShortcutStep[];
  /** The places of the faces that no step has used. */
  readonly unused: readonly number[];
  readonly cost: number;
}

/** The moves, each followed by those of its premises. */
function flattened(moves: readonly CertificateMove[]): CertificateMove[] {
  const inner = (move: CertificateMove): CertificateMove[] =>
    move.kind === "face" ? move.premises.flatMap(({ moves }) => moves) : [];
  return moves.flatMap((move) => [move, ...flattened(inner(move))]);
}

export class Shortcuts {
  private readonly spent: Spending = { probes: 0, work: 0 };

  constructor(
    private readonly trials: Trials,
    private readonly laws: Outline["laws"],
  ) {}

  async find(goal: Goal, chain: Chain, scope: Scope): Promise<Tactics | undefined> {
    const moves = flattened(chain.moves);
    if (moves.length === 0 || faceCount(chain.moves) > MOST_FACES) return undefined;
    if (this.spent.probes >= BOUND.proof || !this.trials.mayPolish) return undefined;
    if (moves.some((move) => staysOpen(move, scope) || isUnstated(move, scope))) return undefined;
    const cited: Cited[] = [];
    for (const move of moves) cited.push(await cite(this.trials, this.laws, goal, move, scope));
    const bound = { probes: this.spent.probes + BOUND.chain.probes, work: this.spent.work + BOUND.chain.work };
    let best: Tactics | undefined;
    for await (const steps of this.search(goal.goal, cited, bound)) {
      const tactics = await this.tidied(goal, steps);
      if (tactics && (!best || widthOf(tactics) < widthOf(best))) best = tactics;
      if (best && widthOf(best) <= LINE) break;
      bound.probes = Math.min(bound.probes, this.spent.probes + BOUND.toImprove);
    }
    return best;
  }

  private exceeds({ probes, work }: Spending): boolean {
    return this.spent.probes >= probes || this.spent.work >= work || !this.trials.mayPolish;
  }

  private async probe(goal: GoalId, step: ShortcutStep, allowance: number): Promise<Probed> {
    const probed = await this.trials.probe(goal, tacticOf(step), allowance);
    this.spent.probes++;
    this.spent.work += probed.cost;
    return probed;
  }

  /** The proofs, as it finds them, until the bound is reached. The caller may lower that meanwhile. */
  private async *search(
    goal: GoalId,
    moves: readonly Cited[],
    bound: Spending,
  ): AsyncGenerator<readonly ShortcutStep[]> {
    const [start] = (await this.trials.probe(goal, "idtac", ALLOWANCE.least)).goals ?? [];
    if (!start) return;
    const allowance = Math.max(ALLOWANCE.least, ALLOWANCE.perNode * start.size);
    const seen = new Set([start.key]);
    /** Rewrites that apply to their own result for ever, as one that brings in an identity does. */
    const endless = new Set<string>();
    const agenda: (Option & { readonly from: Node; readonly rank: number })[] = [];
    const reach = (from: Node): void => {
      const rank = from.cost + ESTIMATE.face * from.unused.length + (ESTIMATE.size * from.size) / start.size;
      for (const option of options(moves, from.unused, this.laws))
        agenda.push({ ...option, from, rank: rank + option.cost });
      agenda.sort((a, b) => a.rank - b.rank);
    };
    reach({ ...start, steps: [], unused: [...moves.keys()].filter((at) => moves[at]?.isFace), cost: 0 });
    for (let next; !this.exceeds(bound) && (next = agenda.shift());) {
      const { from, step, cost, uses, closes, repeats } = next;
      if (endless.has(tacticOf(step))) continue;
      const outcomes = [{ step, ...(await this.probe(from.goal, step, allowance)) }];
      if (repeats && step.kind === "rewrite" && outcomes[0]?.goals) {
        const repeated = { ...step, repeated: true };
        const probed = await this.probe(from.goal, repeated, REPEATS * allowance);
        if (probed.cost >= REPEATS * allowance) endless.add(tacticOf(step));
        outcomes.push({ step: repeated, ...probed });
      }
      for (const { step: taken, goals } of endless.has(tacticOf(step)) ? [] : outcomes) {
        const [left] = goals ?? [];
        if (goals && !left) yield [...from.steps, taken];
        if (!left || closes || seen.has(left.key)) continue;
        seen.add(left.key);
        const unused = from.unused.filter((at) => at !== uses);
        reach({ ...left, steps: [...from.steps, taken], unused, cost: from.cost + cost });
      }
    }
  }

  /** Drops the steps and the arguments that the proof can do without. */
  private async tidied(goal: Goal, found: readonly ShortcutStep[]): Promise<Tactics | undefined> {
    const written = async (steps: readonly ShortcutStep[]): Promise<Tactics | undefined> => {
      for (const tactics of wordings(steps))
        if (await this.trials.guess(goal, { tactic: asOneTactic(tactics), leaves: [] })) return tactics;
      return undefined;
    };
    let steps = found;
    for (const [at, step] of [...found.entries()].reverse()) {
      const without = at < found.length - 1 ? [steps.toSpliced(at, 1)] : [];
      for (const others of [...without, ...terser(step).map((other) => steps.with(at, other))]) {
        if (!(await written(others))) continue;
        steps = others;
        break;
      }
    }
    return written(steps);
  }
}
