/** A best-first search from both sides of an equation, over diagrams modulo their structure, until the two meet. */
import { entry } from "../../category/terms";
import { type StringDiagram, flatten, nested, size } from "../diagram/diagram";
import type { CellProof } from "../proof/derivation";
import { alone, converse, type Equality, transitivity } from "../rewriting/equality";
import { keyModuloPaths, moduloPaths } from "../rewriting/pathCells";
import { rewrites } from "../rewriting/rewrite";
import type { Simplifier } from "../rewriting/simplify";
import { type Binding, Matcher } from "./matcher";
import { COSTS, type Effort, LIMITS, REWRITE_COSTS, SHARES } from "./policy";
import type { Sides } from "./reader";
import type { Request, CellRule, CellTheory } from "./theory";

/** A diagram that one side of the equation has been rewritten to. */
export interface State {
  readonly side: 0 | 1;
  readonly diagram: StringDiagram;
  readonly cost: number;
  readonly step: Equality;
  /** The one rule that the step uses, before it simplifies. */
  readonly rule?: Equality;
  readonly parent?: State;
}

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

export class Search {
  readonly states = new Map<string, State>();
  private readonly moduloPaths = new Map<string, State>();
  private frontier: State[] = [];
  private expanded: Expanded[] = [];
  private readonly proposals = new Map<string, Proposal>();
  /** The diagrams that only serve to find instances, with how many rules each has been given. */
  private readonly triggers = new Map<StringDiagram, number>();
  private opened = 0;
  private simplifier?: Simplifier;
  /** The states of the left and of the right side that are equal, once there are any. */
  meeting?: readonly [State, State];

  constructor(
    private readonly theory: CellTheory,
    private readonly effort: Effort,
    readonly goal: Sides,
    /** The matches that some search of this call has asked for. */
    private readonly asked: Set<string>,
  ) {
    theory.definitions.meet([goal.left, goal.right]);
    for (const side of [goal.left, goal.right]) this.triggers.set(flatten(side), 0);
  }

  /** Goes on until the sides meet, nothing is left to try, or this share of the bound is spent. */
  async run(limit: number): Promise<CellProof | undefined> {
    const { theory, effort } = this;
    for (let requests: Request[] = [], rounds = 1, widenedAt = effort.spent; ; rounds++) {
      await theory.consult(requests);
      if (this.simplifier !== theory.simplifier) this.restart();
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

  /** From the state's side of the goal to its diagram. */
  path(state: State): Equality {
    const steps: Equality[] = [];
    for (let at: State | undefined = state; at; at = at.parent) steps.push(at.step);
    steps.reverse();
    return transitivity(this.theory.decider, entry(steps, 0), ...steps.slice(1));
  }

  private proof(left: State, right: State): CellProof {
    return {
      ...this.goal,
      steps: transitivity(this.theory.decider, this.path(left), converse(this.path(right))).steps(),
    };
  }

  private restart(): void {
    const { simplifier } = this.theory;
    this.simplifier = simplifier;
    this.states.clear();
    this.moduloPaths.clear();
    this.frontier = [];
    this.expanded = [];
    for (const diagram of this.triggers.keys()) this.triggers.set(diagram, 0);
    for (const side of [0, 1] as const) {
      const step = simplifier.simplify(flatten(side === 0 ? this.goal.left : this.goal.right));
      this.reach({ side, diagram: step.right, cost: 0, step });
    }
  }

  private reach(state: State): void {
    const key = this.theory.decider.key(state.diagram);
    const known = this.states.get(key);
    if (known && known.side !== state.side) this.meeting ??= state.side === 0 ? [state, known] : [known, state];
    if (known) return;
    this.states.set(key, state);
    // The cheapest comes last, and of equals the oldest.
    this.frontier.splice(this.frontier.findLastIndex(({ cost }) => cost > state.cost) + 1, 0, state);
    if (state.diagram.hom.paths !== undefined && !this.meeting) this.reachModuloPaths(state);
  }

  private reachModuloPaths(state: State): void {
    const { decider } = this.theory;
    const key = keyModuloPaths(decider, state.diagram);
    const known = this.moduloPaths.get(key) ?? state;
    this.moduloPaths.set(key, known);
    if (known.side === state.side) return;
    const { side, cost, diagram } = state;
    this.reach({
      side,
      cost,
      diagram: known.diagram,
      step: moduloPaths(decider, diagram, known.diagram),
      parent: state,
    });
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
    const { theory, effort } = this;
    const { state, features } = expanded;
    const { decider, simplifier } = theory;
    for (const { equality, cost, unfolds, needs } of theory.rewrites.slice(expanded.rewrites)) {
      if (!needs.every((feature) => features.has(feature))) continue;
      effort.step(state.diagram.layers.length);
      for (const rewrite of rewrites(decider, equality, state.diagram)) {
        effort.step(5 * rewrite.right.layers.length);
        const step = transitivity(decider, rewrite, simplifier.simplify(rewrite.right));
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
    const parts = nested(diagram).filter(({ layers }) => layers.length > 0);
    for (const rule of rules) {
      for (const pattern of rule.patterns) {
        for (const part of parts) {
          const matcher = new Matcher(pattern, part, this.theory.inverses.of);
          const matches = matcher.matches();
          this.effort.step(1 + (part.layers.length >> 1) + (matcher.guesses >> 2));
          for (const { bindings, penalty } of matches) {
            this.effort.step(3);
            const key = `${rule.wire.id} ${bindings
              .map((binding) => this.describe(binding))
              .sort()
              .join()}`;
            const cost = floor + penalty + REWRITE_COSTS[rule.origin] - 1;
            if (!this.asked.has(key) && cost < (this.proposals.get(key)?.cost ?? Infinity))
              this.proposals.set(key, { rule, bindings, cost });
          }
        }
      }
    }
  }

  private describe({ slot, value }: Binding): string {
    if (typeof value === "number") return `${slot}=${value}`;
    if (!("source" in value)) return `${slot}=tree ${value.id}`;
    return `${slot}=${value.source.id}>${value.target.id} ${this.theory.decider.key(flatten(value))}`;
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
