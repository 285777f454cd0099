/** All that one search has established, and the goals that it is working towards. */
import type { Equation, FactId, Path, Sides, TermId, ViewId } from "../../protocol/terms";
import { sidesKey } from "../category/path";
import { byCongruence, byConversion, byFact, pending } from "../category/proof";
import { entry, type Terms } from "../category/terms";
import { Closure } from "./closure";
import type { Effort } from "./effort";
import { derivation, Explainer } from "./explain";
import { type Derivation, find, Graph, type Node, type Relation } from "./graph";
import { CAPS, COSTS, GROWTH, type Growth } from "./policy";
import { Routes } from "./routes";

/** An equation that would help: the goal itself, a premise, or the part in which two sides differ. */
export interface Goal extends Equation {
  readonly ends: readonly [Node, Node];
  readonly level: number;
  /** Backward-chaining depth. */
  readonly depth: number;
  /** The two sides as Coq has them, if it does. */
  readonly sides?: Sides;
}

interface Conditional {
  readonly fact: FactId;
  readonly premises: readonly Goal[];
  readonly level: number;
}

export function holds({ ends }: Goal): boolean {
  return find(ends[0]) === find(ends[1]);
}

export class Knowledge {
  readonly graph: Graph;
  readonly explainer: Explainer;
  /** The goals that do not hold yet. */
  goals: Goal[] = [];
  /** The premises that were assumed, for the keys -1, -2, and so on. */
  readonly assumed: Equation[] = [];
  /** With a theory, new relations wait here until it has looked at them. */
  withheld?: Relation[];
  private readonly closure: Closure;
  private readonly goalsByKey = new Map<string, Goal>();
  private waiting: Conditional[] = [];
  /** The level at which each arrow came up, in the graph or in a relation. */
  readonly arrows = new Map<TermId, number>();
  /** The views that are congruent to an older one. */
  readonly redundant = new Set<ViewId>();
  private readonly operands = new Map<ViewId, readonly Node[]>();
  private readonly related = new Set<string>();
  private lastRoutes?: { readonly revision: number; readonly routes: Routes };
  private seenEdges = 0;

  constructor(
    private readonly terms: Terms,
    private readonly effort: Effort,
    longest?: number,
  ) {
    this.graph = new Graph(terms);
    this.explainer = new Explainer(this.graph);
    this.closure = new Closure(this.graph, effort, longest);
  }

  get relations(): readonly Relation[] {
    return this.closure.relations;
  }

  /** The graph's routes, as of now. */
  routes(): Routes {
    const { revision } = this.graph;
    if (this.lastRoutes?.revision !== revision)
      this.lastRoutes = { revision, routes: new Routes(this.graph, this.effort) };
    return this.lastRoutes.routes;
  }

  goal(equation: Equation, level: number, depth: number, sides?: Sides): Goal {
    const key = sidesKey(equation);
    const known = this.goalsByKey.get(key);
    const ends = [this.graph.add(equation.left, level), this.graph.add(equation.right, level)] as const;
    const goal = { left: equation.left, right: equation.right, ends, level, depth, sides };
    if (!known) {
      this.goalsByKey.set(key, goal);
      this.goals.push(goal);
    }
    return goal;
  }

  relate({ left, right }: Equation, level: number, growth: Growth, proof: Derivation): void {
    if (this.withheld) this.withheld.push({ left, right, level, growth, proof });
    else this.admit({ left, right, level, growth, proof });
  }

  /** Gives a relation to the automaton. */
  admit(relation: Relation): void {
    if (this.closure.add(relation)) for (const side of [relation.left, relation.right]) this.mention(side, relation);
  }

  /** Notes the arrows of a part of a relation, so that they are unfolded and lemmas are looked up for them. */
  mention({ arrows }: Path, { level, growth }: Relation): void {
    for (const arrow of arrows) this.meet(arrow, level + (growth === GROWTH.background ? COSTS.unapplied : 0));
  }

  /** Takes a theory's proof of a goal. */
  identify(goal: Goal, proof: Derivation): void {
    const start = this.graph.root(goal.left.source);
    const [left, right] = [goal.left, goal.right].map(({ arrows }) => this.graph.extend(start, arrows, goal.level));
    const relation = { left: goal.left, right: goal.right, level: goal.level, growth: GROWTH.either, proof };
    if (left && right)
      this.graph.merge(left.at(-1) ?? start, right.at(-1) ?? start, { kind: "relation", relation, start, left, right });
  }

  convert(sides: Sides, level: number): void {
    this.relate(
      this.terms.equation(sides),
      level,
      GROWTH.rightwards,
      derivation([], () => byConversion(this.terms, sides)),
    );
  }

  /** A fact with premises waits until they hold, and they become goals. */
  learn(fact: FactId, level: number, growth: Growth, depth = 0): void {
    const { terms } = this;
    const { premises } = terms.fact(fact);
    if (premises.length === 0)
      return this.relate(
        terms.equation(terms.fact(fact)),
        level,
        growth,
        derivation([], () => byFact(terms, fact)),
      );
    this.waiting.push({
      fact,
      level,
      premises: premises.map((sides) => this.goal(terms.equation(sides), level, depth + 1, sides)),
    });
  }

  /** A premise that keeps this fact from being used. */
  unprovedPremise(fact: FactId): Equation | undefined {
    return this.waiting.find((conditional) => conditional.fact === fact)?.premises.find((premise) => !holds(premise));
  }

  /** The classes that the search has worked towards: the sides of its goals, and the arguments of operators. */
  targets(): Node[] {
    return [...[...this.goalsByKey.values()].flatMap(({ ends }) => ends), ...[...this.operands.values()].flat()];
  }

  /** Assumes the open premises of one waiting fact. False if no fact is waiting. */
  assume(): boolean {
    const open = ({ premises }: Conditional): number => premises.filter((premise) => !holds(premise)).length;
    const [first] = this.waiting.toSorted((a, b) => a.level - b.level || open(a) - open(b));
    this.waiting = this.waiting.filter((other) => other !== first);
    if (first) this.fire(first);
    return first !== undefined;
  }

  /** Draws every consequence that needs no help from Coq, or stops once `target` holds. */
  saturate(target: Goal): void {
    for (
      let before = -1;
      before !== this.graph.revision + this.relations.length && !holds(target) && !this.effort.exhausted;
    ) {
      before = this.graph.revision + this.relations.length;
      const size = this.graph.edges.length;
      this.closure.close(CAPS.edgesPerRound, () => holds(target));
      if (holds(target)) return;
      this.findCongruences();
      this.collectGoals();
      if (this.graph.edges.length - size >= CAPS.edgesPerRound) return;
    }
  }

  private meet(arrow: TermId, level: number): void {
    if (level >= (this.arrows.get(arrow) ?? Infinity)) return;
    this.arrows.set(arrow, level);
    const term = this.terms.term(arrow);
    if (term.kind === "image") this.meet(term.of, level);
  }

  private fire({ fact, premises, level }: Conditional): void {
    const proofs = premises.map((premise) =>
      holds(premise)
        ? this.explainer.deferred(premise.left, premise.right)
        : derivation([], () => pending(-this.assumed.push(premise), premise)),
    );
    this.relate(
      this.terms.equation(this.terms.fact(fact)),
      level,
      GROWTH.either,
      derivation(proofs, (proved) => byFact(this.terms, fact, proved)),
    );
  }

  /** A goal that holds becomes a relation, so that it applies inside other paths too. */
  private collectGoals(): void {
    for (const goal of this.goals.filter(holds))
      this.relate(goal, goal.level, GROWTH.either, this.explainer.deferred(goal.left, goal.right));
    this.goals = this.goals.filter((goal) => !holds(goal));
    const ready = this.waiting.filter(({ premises }) => premises.every(holds));
    this.waiting = this.waiting.filter((conditional) => !ready.includes(conditional));
    for (const conditional of ready) this.fire(conditional);
  }

  /** Puts the arguments of every operator in the graph, and relates the arrows whose arguments are equal. */
  private findCongruences(): void {
    const { terms, graph } = this;
    for (const edge of graph.edges.slice(this.seenEdges)) this.meet(edge.arrow, edge.level);
    this.seenEdges = graph.edges.length;
    const bySignature = new Map<string, ViewId>();
    this.effort.step(this.arrows.size);
    for (const [arrow, level] of this.arrows) {
      for (const id of terms.viewsOf(arrow)) {
        const view = terms.view(id);
        if (view.operator === undefined) continue;
        const operands = this.operands.get(id) ?? view.args.map((arg) => graph.add(terms.path(arg), level));
        this.operands.set(id, operands);
        const signature = `${view.operator}:${operands.map((node) => find(node).id).join()}`;
        const other = bySignature.get(signature);
        if (other === undefined) bySignature.set(signature, id);
        else this.congruent(other, id, Math.min(level, this.arrows.get(terms.view(other).arrow) ?? level));
      }
    }
  }

  private congruent(from: ViewId, to: ViewId, level: number): void {
    const { terms } = this;
    const [first, second] = [terms.view(from), terms.view(to)];
    const key = `${from},${to}`;
    if (first.arrow === second.arrow || this.related.has(key)) return;
    this.related.add(key);
    this.redundant.add(to);
    const path = (term: TermId): Path => terms.path(term);
    const proofs = first.args.map((arg, i) => this.explainer.deferred(path(arg), path(entry(second.args, i))));
    this.relate(
      { left: path(first.arrow), right: path(second.arrow) },
      level,
      GROWTH.either,
      derivation(proofs, (args) => byCongruence(terms, from, to, args)),
    );
  }
}
