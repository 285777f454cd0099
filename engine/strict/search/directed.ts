/**
 * A search with a direction, as a person rewrites. A rule that goes down is applied at once, and the diagram that it
 * came from is given up. Among the normal forms, the search goes on from the one that is nearest to the other side.
 * It is incomplete, since the rules need not be confluent, but its work grows with the proof and not with the choices.
 */
import { onceFor } from "../../once";
import type { Box } from "../diagram/cell";
import { allBoxes, size, type StringDiagram } from "../diagram/diagram";
import type { CellProof } from "../proof/derivation";
import { Copies } from "../rewriting/copies";
import { alone, type Equality } from "../rewriting/equality";
import { splittings } from "./deletions";
import { type Outline, outlineOf, Target } from "./distance";
import type { Pattern } from "./matcher";
import { direction, OPPOSITE } from "./order";
import { COSTS, DIRECTED, LIMITS, REWRITE_COSTS } from "./policy";
import { type Candidate, candidates } from "./proposals";
import { Search, type State } from "./search";
import { type CellRule, type Request, type Rewrite, variablesOf } from "./theory";

interface Visit {
  readonly state: State;
  readonly outline: Outline;
  readonly features: ReadonlySet<number>;
  priority: number;
  /** How many of the theory's rewrites it has been given, of those that go down and of the others, and how many rules. */
  readonly given: { down: number; others: number; rules: number };
  isExpanded: boolean;
  /** A step has gone up to it, so going down at once would only undo that step. */
  isUphill: boolean;
  /** The state that it was given up for. */
  reduct?: Visit;
}

interface Proposal extends Request {
  readonly from: Visit;
  readonly cost: number;
}

/** The laws of copying among the first so many rules, and the first so many states by their keys modulo those laws. */
interface Copying {
  readonly copies: Copies;
  readonly byKey: Map<string, State>;
  rules: number;
  states: number;
}

const directionOf = onceFor(({ sides }: Pattern) => direction(...sides, () => false));

export class DirectedSearch extends Search {
  private readonly visits = new Map<State, Visit>();
  private targets = [new Target(), new Target()] as const;
  /** The nearest state of each side, with the distance that it had. */
  private nearest: ({ readonly visit: Visit; readonly distance: number } | undefined)[] = [];
  private readonly proposals = new Map<string, Proposal>();
  private readonly asked = new Set<string>();
  /** How many rules each opened definition has been given. */
  private readonly triggers = new Map<Box, number>();
  /** The size of the largest diagram on the way to the two normal forms. */
  private largestNormal = 0;
  /** The shares of the bound that were spent when a side last came nearer, and the rounds since then. */
  private progress = { spent: 0, stepped: 0, rounds: 0 };
  private copying?: Copying;

  async run(limit: number): Promise<CellProof | undefined> {
    const { theory, effort } = this;
    this.restartPatience();
    for (let requests: Request[] = []; ;) {
      await theory.consult(requests);
      this.keepUp();
      const hasAdvanced = this.advance(limit);
      this.meetModuloCopies();
      if (this.meeting) return this.proof(...this.meeting);
      if (effort.spent >= limit) return undefined;
      this.trigger();
      requests = this.due();
      const isIdle = !hasAdvanced && requests.length === 0;
      this.progress.rounds++;
      if (!isIdle && !this.isStalled) continue;
      if (!theory.widen(true)) return undefined;
      this.restartPatience();
    }
  }

  protected enqueue(state: State): void {
    const outline = outlineOf(state.diagram, this.theory.decider.boxKey);
    const features = new Set(this.theory.features(state.diagram));
    const given = { down: 0, others: 0, rules: 0 };
    const visit = { state, outline, features, given, priority: 0, isExpanded: false, isUphill: false };
    this.visits.set(state, visit);
    if (state.cost === 0) this.largestNormal = Math.max(this.largestNormal, outline.length);
    this.targets[state.side].add(outline);
    this.rank(visit);
  }

  protected forget(): void {
    this.visits.clear();
    this.proposals.clear();
    this.triggers.clear();
    this.targets = [new Target(), new Target()];
    this.nearest = [];
    this.copying = undefined;
  }

  /** Copying is decided, and not searched: two states meet if they differ only by the order in which they copy. */
  private meetModuloCopies(): void {
    const { decider, rewrites } = this.theory;
    const copying = (this.copying ??= {
      copies: new Copies(decider),
      rules: 0,
      states: 0,
      byKey: new Map<string, State>(),
    });
    const { copies, byKey } = copying;
    if (rewrites.slice(copying.rules).filter(({ equality }) => copies.learn(equality)).length > 0) {
      copying.states = 0;
      byKey.clear();
    }
    copying.rules = rewrites.length;
    if (copies.isEmpty) return;
    for (const state of [...this.states.values()].slice(copying.states)) {
      if (this.meeting) return;
      copying.states++;
      this.effort.step(state.diagram.layers.length);
      const key = copies.key(state.diagram);
      const known = byKey.get(key) ?? state;
      byKey.set(key, known);
      const step = known.side !== state.side && copies.between(state.diagram, known.diagram);
      if (step) this.reach({ side: state.side, cost: state.cost, diagram: known.diagram, step, parent: state });
    }
  }

  private distance({ state, outline }: Visit): number {
    return this.targets[state.side === 0 ? 1 : 0].distance(outline);
  }

  /** A state that branches off before its parent's normal form is most likely a longer way to the same place. */
  private rank(visit: Visit): void {
    const { state } = visit;
    const parent = state.parent && this.visits.get(state.parent);
    const isStale = parent?.reduct !== undefined && parent.reduct !== visit;
    visit.priority = state.cost + this.distance(visit) + (isStale ? DIRECTED.stale : 0);
  }

  private get live(): Visit[] {
    return [...this.visits.values()].filter(({ reduct }) => !reduct);
  }

  private get cheapestProposal(): number {
    let least = Infinity;
    for (const { from, cost } of this.proposals.values()) least = Math.min(least, from.priority + cost);
    return least;
  }

  private next(): Visit | undefined {
    const waiting = this.live.filter(({ isExpanded }) => !isExpanded);
    return waiting.reduce<Visit | undefined>((a, b) => (a && a.priority <= b.priority ? a : b), undefined);
  }

  /** Gives the new rules to the nearest states, and expands those that come before any instance. False if it did neither. */
  private advance(limit: number): boolean {
    const mayGoOn = (): boolean => !this.meeting && this.effort.spent < limit;
    const { live, theory } = this;
    this.effort.step(live.length);
    for (const visit of live) this.rank(visit);
    const isBehind = ({ isExpanded, given }: Visit): boolean =>
      isExpanded && (given.others < theory.rewrites.length || given.rules < theory.rules.length);
    const behind = live.filter(isBehind).sort((a, b) => a.priority - b.priority);
    const beam = ([0, 1] as const).flatMap((side) =>
      behind.filter(({ state }) => state.side === side).slice(0, DIRECTED.beam),
    );
    for (const visit of beam) if (mayGoOn()) this.expand(visit);
    let count = 0;
    for (; count < LIMITS.statesInRound && mayGoOn(); count++) {
      const visit = this.next();
      // Each side is brought to its normal form, however far from the other it is.
      const first = this.live.find(({ isExpanded, state }) => !isExpanded && state.cost === 0);
      const chosen = first ?? (visit && visit.priority <= this.cheapestProposal ? visit : undefined);
      if (!chosen || (!first && count > 0 && this.isStalled)) break;
      this.expand(chosen);
    }
    return beam.length + count > 0;
  }

  private expand(start: Visit): void {
    let visit = start;
    for (let reduct = this.reduce(visit); reduct; reduct = this.reduce(visit)) {
      if (this.meeting || reduct.isExpanded || reduct.reduct || this.effort.spent >= 1) return;
      visit = reduct;
    }
    visit.isExpanded = true;
    this.noteProgress(visit);
    const { state, given } = visit;
    const rules = this.theory.rules.slice(given.rules);
    given.rules = this.theory.rules.length;
    // An instance that goes down is on its way, and the other steps would start from a diagram that is then given up.
    if (this.propose(visit, state.diagram, rules)) return;
    for (const rewrite of this.applicable(visit, given.others)) {
      if (rewrite.direction === "down" && !visit.isUphill) continue;
      for (const step of this.steps(state.diagram, rewrite.equality)) {
        if (!rewrite.unfolds && size(step.right) > 2 * this.largestNormal + DIRECTED.slack) continue;
        const growth = Math.max(0, size(step.right) - size(state.diagram));
        const cost = DIRECTED.steps[rewrite.direction] * rewrite.cost + (rewrite.unfolds ? 0 : DIRECTED.box * growth);
        const next = {
          ...state,
          diagram: step.right,
          cost: state.cost + cost,
          step,
          rule: rewrite.equality,
          parent: state,
        };
        const reached = this.reach(next) === next && this.visits.get(next);
        if (reached) reached.isUphill = rewrite.direction === "up";
      }
    }
    given.others = this.theory.rewrites.length;
  }

  /** To cut the box of a functor, a rule is matched with all that it holds. */
  protected override *steps(diagram: StringDiagram, rule: Equality): Generator<Equality> {
    const held = allBoxes(diagram).length - diagram.layers.length;
    this.effort.step(held + ((held * held) >> 4));
    yield* super.steps(diagram, rule);
  }

  private applicable({ features }: Visit, from: number): Rewrite[] {
    return this.theory.rewrites.slice(from).filter(({ needs }) => needs.every((feature) => features.has(feature)));
  }

  /** Gives the state up for the first that it goes down to. */
  private reduce(visit: Visit): Visit | undefined {
    const { state, given } = visit;
    const rewrites = visit.isUphill ? [] : this.applicable(visit, given.down);
    given.down = this.theory.rewrites.length;
    for (const { equality } of rewrites.filter((rewrite) => rewrite.direction === "down")) {
      for (const step of this.steps(state.diagram, equality)) {
        if (size(step.right) > Math.max(DIRECTED.largest, size(state.diagram))) continue;
        const reduct = this.visits.get(
          this.reach({ ...state, diagram: step.right, step, rule: equality, parent: state }),
        );
        if (!reduct || (!this.meeting && normalOf(reduct) === visit)) continue;
        if (this.nearest[state.side]?.visit === visit) this.nearest[state.side] = undefined;
        for (const [key, { from }] of this.proposals) if (from === visit) this.proposals.delete(key);
        return (visit.reduct = reduct);
      }
    }
    return undefined;
  }

  /** Asks for the instances that no diagram suggests: a rule may be about a definition that has been opened, or split a box. */
  private trigger(): void {
    const { definitions, rules } = this.theory;
    const from = this.nearest[0]?.visit ?? this.nearest[1]?.visit;
    for (const box of from ? definitions.opened.keys() : []) {
      if (from) this.propose(from, alone(box), rules.slice(this.triggers.get(box) ?? 0), COSTS.guess);
      this.triggers.set(box, rules.length);
    }
    for (const [key, request] of splittings(this.theory))
      if (from && !this.asked.has(key)) this.proposals.set(key, { ...request, from, cost: -Infinity });
  }

  private noteProgress(visit: Visit): void {
    const [{ side }, distance] = [visit.state, this.distance(visit)];
    if (distance >= (this.nearest[side]?.distance ?? Infinity)) return;
    this.nearest[side] = { visit, distance };
    this.restartPatience();
  }

  private get isStalled(): boolean {
    const { effort, progress } = this;
    const ofSize = Math.min(1, Math.max(DIRECTED.smallest, this.largestNormal / DIRECTED.small) ** 2);
    if (effort.stepped >= progress.stepped + DIRECTED.stall * ofSize) return true;
    return progress.rounds >= DIRECTED.patience && effort.spent >= progress.spent + DIRECTED.stall;
  }

  private restartPatience(): void {
    this.progress = { spent: this.effort.spent, stepped: this.effort.stepped, rounds: 0 };
  }

  /** True if one of the instances that it asks for matches exactly, and goes down. */
  private propose(from: Visit, diagram: StringDiagram, rules: readonly CellRule[], penalty = 0): boolean {
    const { theory, effort, proposals } = this;
    let goesDown = false;
    for (const candidate of candidates(theory, effort, diagram, rules)) {
      const { key, rule, match } = candidate;
      const [cost, known] = [this.costOf(candidate, from) + penalty, proposals.get(key)];
      if (this.asked.has(key) || (known && known.from.priority + known.cost <= from.priority + cost)) continue;
      proposals.set(key, { ...match, hasIdentities: Boolean(match.identities), rule, from, cost });
      goesDown ||= cost < 0;
    }
    return goesDown;
  }

  private costOf({ rule, pattern, match }: Candidate, from: Visit): number {
    if (match.isPartial) return match.penalty;
    const written = directionOf(pattern);
    const way = match.side === 0 ? written : OPPOSITE[written];
    if (way === "down" && match.penalty === 0 && !from.isUphill) return -Infinity;
    const isTrivial = match.identities !== undefined && match.identities >= Math.max(1, variablesOf(rule).length);
    return DIRECTED.steps[way] * REWRITE_COSTS[rule.origin] + match.penalty + (isTrivial ? DIRECTED.trivial : 0);
  }

  /** The cheapest instances, unless some state comes before them. */
  private due(): Request[] {
    const priority = ({ from, cost }: Proposal): number => from.priority + cost;
    const level = Math.min(this.cheapestProposal + DIRECTED.steps.level, this.next()?.priority ?? Infinity);
    const due = [...this.proposals].filter(([, proposal]) => priority(proposal) <= level);
    return due
      .sort(([, a], [, b]) => (priority(a) < priority(b) ? -1 : Number(priority(a) > priority(b))))
      .slice(0, LIMITS.matchesInRound)
      .map(([key, proposal]) => {
        this.asked.add(key);
        this.proposals.delete(key);
        return proposal;
      });
  }
}

function normalOf(visit: Visit): Visit {
  return visit.reduct ? normalOf(visit.reduct) : visit;
}
