/**
 * One search, round by round: draw the consequences of what is known, then put one batch of
 * questions to Coq. Its answers are ground equations, so all the reasoning stays in the graph.
 */
import { Explore } from "../../protocol/coq";
import type { Questions, Rule, Statements } from "../../protocol/rules";
import type { Path, Sides, TermId } from "../../protocol/terms";
import { identity, pathKey } from "../category/path";
import { byFact } from "../category/proof";
import { entry } from "../category/terms";
import type { Coq } from "../coq/coq";
import { Effort } from "./effort";
import { addPreimages, type Lift, lifts } from "./functors";
import { find, GROWTH, isLive, type Relation } from "./graph";
import { type Goal, holds, Knowledge } from "./knowledge";
import { headsOf, Matcher } from "./matcher";
import type { Problem } from "./problem";
import { type Proposal, propose } from "./proposals";
import { pathAlong, Routes } from "./routes";
import { list, type Listed, type Origin } from "./rulebook";
import { subgoals } from "./subgoals";

/** Even the cheapest instance costs something, or a rule that feeds itself would never let the next level begin. */
const INSTANCE_COST = 0.25;
const UNFOLD_COST = 1;
const COMPARE_COST = 2;
const FUSE_COST = 3;
const SUBGOAL_COST = 1;
/** The levels from which the hypotheses' own sides are rewritten, hints about any arrow come in, and the whole library is searched. */
const HYPOTHESES_LEVEL = 3;
const GENERAL_LEVEL = 3;
const LIBRARY_LEVEL = { alone: 2, withUsing: 6 };
const LEMMAS_A_ROUND = 12;
const MATCHES_A_ROUND = 48;
const FUSIONS_A_ROUND = 8;
const MOST_GOALS = 60;

export class Search {
  readonly effort: Effort;
  readonly knowledge: Knowledge;
  readonly goal: Goal;
  private readonly rules: Listed[] = [];
  private readonly asked = new Set<string>();
  private readonly lifted = new Map<Relation, Set<number>>();
  private readonly hinted = new Set<string>();
  private libraryHeads = 0;
  private routes?: { readonly revision: number; readonly value: Routes };

  constructor(
    private readonly coq: Coq,
    private readonly problem: Problem,
  ) {
    this.effort = new Effort(problem.effort ?? 100);
    this.knowledge = new Knowledge(coq.terms, this.effort, problem.longest);
    this.goal = this.knowledge.goal(problem.goal, 0, 0, problem.sides);
    // First, so that what the user named is the more eager of two copies.
    for (const fact of problem.facts ?? []) this.knowledge.learn(fact, 0, GROWTH.either);
    for (const proof of problem.known) this.knowledge.relate(proof, 0, GROWTH.reluctant, () => proof);
    this.list(problem.using, "using");
    this.list(problem.hypotheses, "hypothesis");
  }

  /** The graph's routes, as of now. */
  currentRoutes(): Routes {
    const { graph } = this.knowledge;
    if (this.routes?.revision !== graph.revision)
      this.routes = { revision: graph.revision, value: new Routes(graph, this.effort) };
    return this.routes.value;
  }

  /** Goes on until the goal holds, nothing is left to try, or the search would pass this level. */
  async run(deepest = Infinity): Promise<boolean> {
    const { effort, knowledge, goal } = this;
    for (;;) {
      const size = knowledge.graph.edges.length;
      knowledge.settle(goal);
      if (holds(goal)) return true;
      if (effort.exhausted || this.problem.proceed?.(effort.spent) === false) return false;
      const revision = knowledge.graph.revision;
      this.widen();
      if (knowledge.graph.revision !== revision) knowledge.settle(goal);
      if (holds(goal)) return true;
      const asked = await this.ask();
      // A graph that keeps growing at one level must not starve the next.
      const quiet = !asked && knowledge.graph.revision === revision;
      if (quiet && effort.level >= deepest) return false;
      if ((quiet || knowledge.graph.edges.length - size > 1000) && !effort.deepen() && quiet) return false;
    }
  }

  private list(rules: readonly Rule[], origin: Origin): void {
    for (const rule of rules) {
      const listed = list(rule, origin);
      if (listed) this.rules.push(listed);
    }
  }

  /** Adds the paths that are not equal to any in the graph, but on which rules may usefully work. */
  private widen(): void {
    const { effort, knowledge, problem } = this;
    const { terms } = this.coq;
    for (const goal of [...knowledge.goals]) {
      if (knowledge.goals.length >= MOST_GOALS || holds(goal) || !effort.affords(goal.level + SUBGOAL_COST)) continue;
      const parts = subgoals(terms, this.currentRoutes(), goal);
      for (const part of parts) knowledge.goal(part, goal.level + (goal === this.goal ? 0 : SUBGOAL_COST), goal.depth);
    }
    if (problem.known.length > 0 && effort.affords(HYPOTHESES_LEVEL)) this.simplifyHypotheses();
    addPreimages(terms, knowledge.graph, effort);
  }

  /** A hypothesis may only fit once it is simplified, so relate its sides to the shortest of their class. */
  private simplifyHypotheses(): void {
    const { knowledge } = this;
    const ends = this.problem.known.map(
      ({ left, right }) =>
        [knowledge.graph.add(left, HYPOTHESES_LEVEL), knowledge.graph.add(right, HYPOTHESES_LEVEL)] as const,
    );
    const routes = this.currentRoutes();
    this.problem.known.forEach(({ left }, i) => {
      for (const right of routes.few(knowledge.graph.root(left.source), entry(ends, i)[0])) {
        knowledge.relate({ left, right }, HYPOTHESES_LEVEL, GROWTH.either, knowledge.explainer.promise(left, right));
      }
    });
  }

  private fresh(key: string): boolean {
    return this.asked.size < this.asked.add(key).size;
  }

  private proposals(): Proposal[] {
    const { effort, knowledge } = this;
    const matcher = new Matcher(
      this.coq.terms,
      knowledge.graph,
      () => this.currentRoutes(),
      effort,
      knowledge.arrows.keys(),
      knowledge.redundant,
    );
    const found = new Map<string, Proposal>();
    for (const listed of this.rules) {
      propose(
        this.coq.terms,
        knowledge,
        matcher,
        (cost) => effort.affords(cost),
        listed,
        (proposal) => {
          effort.step(10);
          const key = JSON.stringify(proposal.match);
          if (!this.asked.has(key) && proposal.cost < (found.get(key)?.cost ?? Infinity)) found.set(key, proposal);
        },
      );
    }
    const chosen = [...found].sort(([, a], [, b]) => a.cost - b.cost).slice(0, MATCHES_A_ROUND);
    return chosen.filter(([key]) => this.fresh(key)).map(([, proposal]) => proposal);
  }

  private lifts(): Lift[] {
    const { effort, knowledge } = this;
    effort.step(knowledge.relations.length);
    if (this.coq.terms.functors.length === 0) return [];
    return knowledge.relations
      .flatMap((relation) => lifts(this.coq.terms, knowledge.graph, relation))
      .filter(({ relation, functor, cost }) => {
        const done = this.lifted.get(relation) ?? new Set();
        if (done.has(functor) || !effort.affords(cost)) return false;
        this.lifted.set(relation, done.add(functor));
        return true;
      });
  }

  /** The loops and the pairs of arrows that may compute to one arrow. */
  private fusions(): { path: Path; cost: number }[] {
    const { terms } = this.coq;
    const found: { path: Path; cost: number }[] = [];
    const offer = (path: Path, level: number): void => {
      if (
        found.length < FUSIONS_A_ROUND &&
        this.effort.affords(level + FUSE_COST) &&
        this.fresh(`fuse ${pathKey(path)}`)
      )
        found.push({ path, cost: level + FUSE_COST });
    };
    if (!terms.categories.some(({ concrete }) => concrete)) return [];
    for (const edge of this.knowledge.graph.edges) {
      if (!isLive(edge) || !terms.category(terms.object(edge.target).category).concrete) continue;
      this.effort.step(10);
      if (edge.parent.target === edge.target) offer(identity(edge.target), edge.level);
      for (const next of find(edge).edges.values())
        offer(pathAlong(edge.parent, [edge, next]), Math.max(edge.level, next.level));
    }
    return found;
  }

  /** Which hints and lemmas to ask for, going by the heads that have come up since the last time. */
  private library(): Pick<Questions, "hints" | "general" | "lemmas"> {
    const { effort, knowledge, problem } = this;
    const named = problem.using.length > 0 || (problem.facts?.length ?? 0) > 0;
    if (problem.library === "none" || !effort.affords(named ? 1 : 0)) return {};
    const heads = new Set(
      [...knowledge.arrows].flatMap(([arrow, level]) =>
        level < effort.level + 1 ? headsOf(this.coq.terms, arrow) : [],
      ),
    );
    const general = effort.affords(GENERAL_LEVEL);
    const news = this.fresh(`hints ${general}`) || [...heads].some((head) => !this.hinted.has(head));
    for (const head of heads) this.hinted.add(head);
    const searching =
      problem.library === "all" &&
      effort.affords(named ? LIBRARY_LEVEL.withUsing : LIBRARY_LEVEL.alone) &&
      this.libraryHeads !== heads.size;
    return {
      hints: news ? [...heads] : undefined,
      general,
      lemmas: searching ? { heads: [...heads], limit: LEMMAS_A_ROUND } : undefined,
    };
  }

  /** False if there was nothing to ask. */
  private async ask(): Promise<boolean> {
    const { coq, effort, knowledge } = this;
    const proposals = this.proposals();
    const images = this.lifts();
    const unfold: TermId[] = [];
    for (const [arrow, level] of knowledge.arrows) {
      if (!this.asked.has(`unfold ${arrow}`) && effort.affords(level + UNFOLD_COST) && this.fresh(`unfold ${arrow}`))
        unfold.push(arrow);
    }
    const compared = knowledge.goals.filter(
      ({ left, right, level }) =>
        effort.affords(level + COMPARE_COST) && this.fresh(`compare ${pathKey(left)}=${pathKey(right)}`),
    );
    const fuse = this.fusions();
    const library = this.library();
    if (
      proposals.length + images.length + unfold.length + compared.length + fuse.length === 0 &&
      !library.hints &&
      !library.lemmas
    )
      return false;

    const answers = await coq.demand(Explore, {
      snapshot: this.problem.snapshot,
      allowance: effort.allowance,
      afresh: this.fresh("start"),
      unfold,
      fuse: fuse.map(({ path }) => path),
      matches: proposals.map(({ match }) => match),
      images: images.map(({ functor, left, right }) => ({ functor, left, right })),
      compare: compared.map(({ sides, left, right }) => sides ?? { left, right }),
      ...library,
    });
    effort.round(answers.work);

    const convert = (sides: Sides | null, level: number): void => (sides ? knowledge.convert(sides, level) : undefined);
    answers.unfolded.forEach((right, i) => {
      const left = entry(unfold, i);
      convert(right === null ? null : { left, right }, (knowledge.arrows.get(left) ?? 0) + UNFOLD_COST);
    });
    answers.fused.forEach((sides, i) => convert(sides, entry(fuse, i).cost));
    answers.compared.forEach((sides, i) => convert(sides, entry(compared, i).level));
    answers.instances.forEach(({ facts, conversions }, i) => {
      const { cost, depth, growth } = entry(proposals, i);
      for (const fact of facts) knowledge.learn(fact, cost + INSTANCE_COST, growth, depth);
      for (const sides of conversions) convert(sides, cost);
    });
    answers.images.forEach((fact, i) => {
      const { relation } = entry(images, i);
      if (fact === null) return;
      knowledge.relate(coq.terms.equation(coq.terms.fact(fact)), relation.level, relation.growth, () =>
        byFact(coq.terms, fact, [relation.proof()]),
      );
    });
    this.adopt(answers.hints, "hint");
    this.adopt(answers.lemmas, "lemma");
    if (library.lemmas && !answers.more) this.libraryHeads = library.lemmas.heads.length;
    return true;
  }

  private adopt({ facts, rules }: Statements, origin: Origin): void {
    for (const fact of facts) this.knowledge.learn(fact, this.effort.level, GROWTH.reluctant);
    this.list(rules, origin);
  }
}
