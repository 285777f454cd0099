/** A search that makes every rewrite, the cheapest first. It finds short proofs that take steps in any direction. */
import { type StringDiagram, flatten, size } from "../diagram/diagram";
import type { CellProof } from "../proof/derivation";
import { alone } from "../rewriting/equality";
import { COSTS, type Effort, LIMITS, REWRITE_COSTS, SHARES } from "./policy";
import { candidates } from "./proposals";
import type { Sides } from "./reader";
import { Search, type State } from "./search";
import type { Request, CellRule, CellTheory } from "./theory";

interface Expanded {
  readonly state: State;
  readonly features: ReadonlySet<number>;
  /** How many of the theory's rewrites and rules it has been given. */
  rewrites: number;
  rules: number;
}

interface Proposal extends Request {
  readonly cost: number;
}

export class CheapestFirst extends Search {
  private frontier: State[] = [];
  private expanded: Expanded[] = [];
  private readonly proposals = new Map<string, Proposal>();
  /** The diagrams that only serve to find instances, with how many rules each has been given. */
  private readonly triggers = new Map<StringDiagram, number>();
  private opened = 0;

  constructor(
    theory: CellTheory,
    effort: Effort,
    goal: Sides,
    /** The matches that some search of this call has asked for. */
    private readonly asked: Set<string>,
  ) {
    super(theory, effort, goal);
    for (const side of [goal.left, goal.right]) this.triggers.set(flatten(side), 0);
  }

  async run(limit: number): Promise<CellProof | undefined> {
    const { theory, effort } = this;
    for (let requests: Request[] = [], rounds = 1, widenedAt = effort.spent; ; rounds++) {
      await theory.consult(requests);
      this.keepUp();
      for (const expanded of this.expanded) if (!this.meeting && effort.spent < limit) this.expand(expanded);
      this.trigger();
      const hasExpanded = this.advance(limit);
      if (this.meeting) return this.proof(...this.meeting);
      if (effort.spent >= limit) return undefined;
      requests = this.due();
      const isIdle = !hasExpanded && requests.length === 0;
      if (!isIdle && rounds < LIMITS.roundsToWiden && effort.spent < widenedAt + SHARES.widening) continue;
      [rounds, widenedAt] = [0, effort.spent];
      if (!theory.widen(limit >= 1) && isIdle) return undefined;
    }
  }

  protected forget(): void {
    this.frontier = [];
    this.expanded = [];
    for (const diagram of this.triggers.keys()) this.triggers.set(diagram, 0);
  }

  /** The cheapest comes last, and of equals the oldest. */
  protected enqueue(state: State): void {
    this.frontier.splice(this.frontier.findLastIndex(({ cost }) => cost > state.cost) + 1, 0, state);
  }

  private get cheapestProposal(): number {
    return Math.min(...[...this.proposals.values()].map(({ cost }) => cost));
  }

  /** Expands the states that cost no more than any instance that is waiting. False if there are none. */
  private advance(limit: number): boolean {
    let count = 0;
    for (; count < LIMITS.statesInRound && !this.meeting && this.effort.spent < limit; count++) {
      const state = this.frontier.at(-1);
      if (!state || state.cost > this.cheapestProposal) break;
      this.frontier.pop();
      const expanded = { state, features: new Set(this.theory.features(state.diagram)), rewrites: 0, rules: 0 };
      this.expanded.push(expanded);
      this.expand(expanded);
    }
    return count > 0;
  }

  private expand(expanded: Expanded): void {
    const { theory } = this;
    const { state, features } = expanded;
    for (const { equality, cost, unfolds, needs } of theory.rewrites.slice(expanded.rewrites)) {
      if (!needs.every((feature) => features.has(feature))) continue;
      for (const step of this.steps(state.diagram, equality)) {
        const growth = COSTS.box * (size(step.right) - size(state.diagram));
        this.reach({
          side: state.side,
          diagram: step.right,
          cost: state.cost + cost + (unfolds ? Math.min(0, growth) : growth),
          step,
          rule: equality,
          parent: state,
        });
      }
    }
    this.propose(state.diagram, theory.rules.slice(expanded.rules), state.cost);
    expanded.rewrites = theory.rewrites.length;
    expanded.rules = theory.rules.length;
  }

  /** A rule may be about a definition that has been opened. */
  private trigger(): void {
    const { definitions, rules } = this.theory;
    for (const box of [...definitions.opened.keys()].slice(this.opened)) this.triggers.set(alone(box), 0);
    this.opened = definitions.opened.size;
    for (const [diagram, given] of this.meeting ? [] : this.triggers) {
      this.propose(diagram, rules.slice(given), COSTS.guess);
      this.triggers.set(diagram, rules.length);
    }
  }

  private propose(diagram: StringDiagram, rules: readonly CellRule[], floor: number): void {
    if (this.meeting) return;
    for (const { key, rule, match } of candidates(this.theory, this.effort, diagram, rules)) {
      const cost = floor + match.penalty + REWRITE_COSTS[rule.origin] - 1;
      if (!this.asked.has(key) && cost < (this.proposals.get(key)?.cost ?? Infinity))
        this.proposals.set(key, { rule, bindings: match.bindings, cost });
    }
  }

  /** The cheapest instances, unless some state comes before them. */
  private due(): Request[] {
    const level = Math.min(this.cheapestProposal + COSTS.variant, this.frontier.at(-1)?.cost ?? Infinity);
    const due = [...this.proposals].filter(([, { cost }]) => cost <= level).sort(([, a], [, b]) => a.cost - b.cost);
    return due.slice(0, LIMITS.matchesInRound).map(([key, proposal]) => {
      this.asked.add(key);
      this.proposals.delete(key);
      return proposal;
    });
  }
}
