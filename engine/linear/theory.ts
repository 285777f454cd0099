/**
 * Linear equations, beside the automaton. The automaton holds the monomials and the equations between
 * them. An equation with a sum, a negative or a zero in it is kept here instead. Wherever one of its
 * summands can be read on the way to a monomial, it is composed with what stands before and after,
 * and a goal holds once it is an integer combination of those multiples.
 */
import { Explore } from "../../protocol/coq";
import type { Equation, Path, Snapshot, TermId } from "../../protocol/terms";
import { concatenate, occurrences, pathKey, sidesKey, subpath } from "../category/path";
import { byFact, chain } from "../category/proof";
import { entry } from "../category/terms";
import type { Effort } from "../solver/effort";
import { derivation } from "../solver/explain";
import { find, highestLevel, isLive, type Node, type Relation, walk } from "../solver/graph";
import { type Goal, holds, type Knowledge } from "../solver/knowledge";
import { COSTS, GROWTH, LINEAR, WORK } from "../solver/policy";
import type { Oracle } from "../solver/problem";
import { pathAlong } from "../solver/routes";
import type { SearchRule } from "../solver/rules";
import type { Theory } from "../solver/theory";
import { Elimination, type LinearEquation, type Multiple } from "./elimination";
import { LinearTerms } from "./operations";
import { type LinearHeads, linearRule } from "./patterns";
import { Expander, type Summand, support } from "./polynomial";

interface Hypothesis {
  readonly relation: Relation;
  readonly summands: readonly Summand[];
  /** The contexts in which it has been multiplied, and the functors under which it has been lifted. */
  readonly used: Set<string>;
}

interface Monomial {
  readonly path: Path;
  readonly node: Node;
  readonly level: number;
}

export class LinearTheory implements Theory {
  private readonly linear: LinearTerms;
  private readonly expander: Expander;
  private readonly hypotheses = new Map<string, Hypothesis>();
  private readonly monomials = new Map<string, Monomial>();
  private readonly goals = new Map<Goal, LinearEquation>();
  private readonly multiples: Multiple[] = [];
  /** The monomials that are zero by one multiple. Nothing more needs to be known of them. */
  private readonly vanishing: Node[] = [];
  private postponed: { readonly multiple: Multiple; readonly cost: number }[] = [];
  /** What there was at the last pass. Another would find nothing new unless this has changed. */
  private seen = "";

  constructor(
    private readonly coq: Oracle,
    private readonly snapshot: Snapshot,
    private readonly heads: LinearHeads,
    private readonly knowledge: Knowledge,
    private readonly effort: Effort,
  ) {
    this.linear = LinearTerms.of(coq.terms);
    this.expander = new Expander(this.linear);
  }

  interprets(arrow: TermId): boolean {
    return this.linear.byArrow.has(arrow);
  }

  adapt(rule: SearchRule): SearchRule | undefined {
    return linearRule(this.heads, rule);
  }

  async advance(relations: readonly Relation[]): Promise<boolean> {
    const { knowledge, linear, effort } = this;
    const goals = knowledge.goals.filter((goal) => !this.goals.has(goal));
    const paths = [...relations, ...goals].flatMap(({ left, right }) => [left, right]);
    effort.spend(await linear.read(this.coq, this.snapshot, paths));
    for (const relation of relations) this.classify(relation);
    for (const goal of goals) this.goals.set(goal, this.enter(this.linearised(goal), goal.level));

    const state = [knowledge.graph.revision, knowledge.relations.length, this.hypotheses.size, this.monomials.size];
    const now = [...state, this.multiples.length, this.goals.size, effort.level].join();
    if (now === this.seen) return false;
    this.seen = now;
    if (this.eliminate()) return true;
    const vanishing = new Set(this.vanishing.map(find));
    const open = [...this.monomials.values()].filter(({ node }) => !vanishing.has(find(node)));
    for (const hypothesis of this.hypotheses.values()) this.multiply(hypothesis, open);
    this.admitMultiples();
    await this.lift();
    return true;
  }

  private linearised({ left, right }: Equation): LinearEquation {
    const difference = this.expander.difference({ left, right });
    this.effort.step(WORK.summand * difference.summands.size);
    return { left, right, difference };
  }

  /** Puts an equation's monomials in the graph, where the other equations and the rules work on them. */
  private enter<E extends LinearEquation>(equation: E, level: number): E {
    for (const { path } of support(equation.difference)) {
      const key = pathKey(path);
      if (level < (this.monomials.get(key)?.level ?? Infinity))
        this.monomials.set(key, { path, level, node: this.knowledge.graph.add(path, level) });
    }
    return equation;
  }

  private classify(relation: Relation): void {
    const { linear, knowledge } = this;
    if (linear.isMonomial(relation.left) && linear.isMonomial(relation.right)) return knowledge.admit(relation);
    const key = sidesKey(relation);
    const summands = this.hypotheses.has(key) ? [] : support(this.linearised(relation).difference);
    if (summands.length === 0) return;
    this.hypotheses.set(key, { relation, summands, used: new Set() });
    for (const { path } of summands) knowledge.mention(path, relation);
  }

  /** True if a goal has come to hold. */
  private eliminate(): boolean {
    const { knowledge, effort } = this;
    const open = [...this.goals].filter(([goal, { left }]) => !holds(goal) && this.linear.groupOf(left));
    if (open.length === 0) return false;
    const nodes = (key: string): Node | undefined => this.monomials.get(key)?.node;
    const step = (count: number): void => effort.step(count);
    const elimination = new Elimination(this.linear, knowledge.explainer, nodes, this.multiples, step);
    // All the proofs are made before any classes are merged, which would make the elimination stale.
    const proved = open.map(([goal, equation]) => ({ goal, proof: elimination.prove(equation) }));
    for (const { goal, proof } of proved) if (proof) knowledge.identify(goal, proof);
    return proved.some(({ proof }) => proof);
  }

  /** Finds the contexts in which a summand of the hypothesis is one of these monomials, or is equal to one. */
  private multiply(hypothesis: Hypothesis, monomials: readonly Monomial[]): void {
    const { terms } = this.coq;
    const { graph } = this.knowledge;
    const { relation, summands } = hypothesis;
    const routes = this.knowledge.routes();
    const whole = (path: Path): Path => subpath(terms, path, 0, 0);
    // By itself it may match nothing until its own monomials have been rewritten.
    const alone = relation.growth === GROWTH.background ? LINEAR.unapplied : LINEAR.unmatched;
    if (this.effort.affords(relation.level + alone)) {
      const end = subpath(terms, relation.left, relation.left.arrows.length);
      this.offer(hypothesis, whole(relation.left), end, relation.level + alone, 0);
    }
    for (const { path: part, coefficient } of summands) {
      const [first] = part.arrows;
      const growth =
        summands.length === 1 ? 0 : first === undefined ? COSTS.loop : relation.growth[coefficient > 0 ? 0 : 1];
      if (first !== undefined && !graph.byArrow.has(first)) continue;
      if (first === undefined && !this.effort.affords(relation.level + growth)) continue;
      const readings = (first === undefined ? [] : (graph.byArrow.get(first) ?? []))
        .filter(isLive)
        .flatMap(({ parent }) => {
          const edges = walk(parent, part.arrows);
          return edges ? [{ start: parent, edges, end: find(entry(edges, edges.length - 1)) }] : [];
        });
      if (first !== undefined && readings.length === 0) continue;
      for (const { path, node, level } of monomials) {
        if (this.effort.exhausted) return;
        this.effort.step(path.arrows.length + readings.length);
        const floor = Math.max(level, relation.level);
        const places = occurrences(terms, path, part);
        for (const at of places) {
          const after = subpath(terms, path, at + part.arrows.length);
          this.offer(hypothesis, subpath(terms, path, 0, at), after, floor, growth);
        }
        const root = graph.root(path.source);
        for (const { start, edges, end } of readings) {
          if (start.source !== path.source || !routes.distancesTo(node).has(end)) continue;
          const before = pathAlong(root, routes.shortest(root, start) ?? []);
          const after = pathAlong(end, routes.shortest(end, node) ?? []);
          this.offer(hypothesis, before, after, highestLevel(edges, floor), growth);
        }
      }
    }
  }

  private offer({ relation, used }: Hypothesis, before: Path, after: Path, level: number, growth: number): void {
    const key = `${pathKey(before)} ${pathKey(after)}`;
    if (used.has(key)) return;
    used.add(key);
    const whiskered = (side: Path): Path => concatenate(concatenate(before, side), after);
    const equation = this.linearised({ left: whiskered(relation.left), right: whiskered(relation.right) });
    const proof = derivation([relation.proof], (parts) =>
      chain(equation.left, [{ at: before.arrows.length, by: entry(parts, 0), reversed: false }]),
    );
    // A new monomial is never free, even if the graph can read it: around a loop it can read endlessly many.
    const grows = support(equation.difference).some(({ path }) => !this.monomials.has(pathKey(path)));
    this.postponed.push({ multiple: { ...equation, proof }, cost: level + (grows ? growth : 0) });
  }

  private admitMultiples(): void {
    const waiting = this.postponed;
    this.postponed = [];
    for (const { multiple, cost } of waiting) {
      if (!this.effort.affords(cost)) {
        this.postponed.push({ multiple, cost });
        continue;
      }
      this.multiples.push(this.enter(multiple, cost));
      const [only, other] = support(multiple.difference);
      const node = only && !other && Math.abs(only.coefficient) === 1 && this.monomials.get(pathKey(only.path))?.node;
      if (node) this.vanishing.push(node);
    }
  }

  /** Takes the image of a hypothesis under each functor under which the graph has an arrow of it. */
  private async lift(): Promise<void> {
    const { coq, effort, knowledge, snapshot } = this;
    const lifts = [...this.hypotheses.values()].flatMap(({ relation, summands, used }) => {
      const images = summands.flatMap(({ path }) =>
        path.arrows.flatMap((arrow) => [...(coq.terms.imagesOf(arrow) ?? [])]),
      );
      const functors = images.filter(([, image]) => knowledge.graph.byArrow.has(image)).map(([functor]) => functor);
      const fresh = [...new Set(functors)].filter((functor) => !used.has(`#${functor}`));
      if (fresh.length === 0 || !effort.affords(relation.level + LINEAR.lift)) return [];
      for (const functor of fresh) used.add(`#${functor}`);
      return fresh.map((functor) => ({ functor, relation }));
    });
    if (lifts.length === 0) return;
    const images = lifts.map(({ functor, relation: { left, right } }) => ({ functor, left, right }));
    const answers = await coq.demand(Explore, { snapshot, images, allowance: effort.allowance });
    effort.round(answers.work);
    answers.images.forEach((fact, i) => {
      if (fact === null) return;
      const { level, growth, proof } = entry(lifts, i).relation;
      const image = derivation([proof], (parts) => byFact(coq.terms, fact, parts));
      knowledge.relate(coq.terms.equation(coq.terms.fact(fact)), level + LINEAR.lift, growth, image);
    });
  }
}
