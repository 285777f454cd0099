/**
 * One search, round by round: draw the consequences of what is known, then put one batch of
 * questions to Coq. Its answers are ground equations, so all the reasoning stays in the graph.
 */
import { Explore } from "../../protocol/coq";
import type { Answers, RuleId, SearchScope, Statements } from "../../protocol/rules";
import type { FactId, Sides } from "../../protocol/terms";
import { byFact } from "../category/proof";
import { entry } from "../category/terms";
import { Agenda, type Round } from "./agenda";
import { Effort } from "./effort";
import { derivation } from "./explain";
import { addPreimages } from "./functors";
import { type Goal, holds, Knowledge } from "./knowledge";
import { CAPS, COSTS, GROWTH, LEVELS, type Origin, WORK } from "./policy";
import type { Oracle, Problem, Watcher } from "./problem";
import { subgoals } from "./subgoals";
import type { Theory, TheoryFactory } from "./theory";

let searches = 0;

export const newSearchId = (): number => searches++;

export class Search {
  readonly effort: Effort;
  readonly knowledge: Knowledge;
  readonly goal: Goal;
  /** The instances that Coq made of each rule, and whether any match of it had the right head symbols. */
  readonly instances = new Map<RuleId, { readonly facts: FactId[]; resembled: boolean }>();
  private readonly agenda: Agenda;
  private readonly theory?: Theory;
  private readonly scope: SearchScope;
  /** The size that the graph had at the start of the round in which the search was paused. */
  private pausedAt?: number;
  /** A round that Coq did not finish within the bound, which is asked again if the bound is raised. */
  private unfinished?: Round;

  constructor(
    private readonly coq: Oracle,
    private readonly problem: Problem,
    theory?: TheoryFactory,
  ) {
    this.effort = new Effort(100);
    this.scope = problem.search ?? { id: newSearchId() };
    this.knowledge = new Knowledge(coq.terms, this.effort, problem.longest);
    this.theory = theory?.(this.knowledge, this.effort);
    if (theory) this.knowledge.withheld = [];
    this.agenda = new Agenda(coq.terms, this.knowledge, this.effort, problem, this.theory);
    this.goal = this.knowledge.goal(problem.goal, 0, 0, problem.sides);
    // First, so that what the user named is the more eager of two copies.
    for (const fact of problem.facts ?? []) this.knowledge.learn(fact, 0, GROWTH.either);
    for (const proof of problem.known)
      this.knowledge.relate(
        proof,
        0,
        GROWTH.background,
        derivation([], () => proof),
      );
  }

  /** Goes on until the goal holds, nothing is left to try, `proceed` answers false, or it would pass the `deepest` level. */
  async run({ deepest = Infinity, proceed }: { deepest?: number; proceed?: Watcher }): Promise<boolean> {
    const { effort, knowledge, goal, unfinished } = this;
    const { graph } = knowledge;
    if (unfinished && !effort.exhausted) this.learn(unfinished, await this.ask(unfinished));
    for (;;) {
      const size = this.pausedAt ?? graph.edges.length;
      if (this.pausedAt === undefined) await this.saturate(proceed);
      this.pausedAt = undefined;
      if (holds(goal)) return true;
      if (effort.exhausted) return false;
      if (proceed?.(effort.spent) === false) {
        this.pausedAt = size;
        return false;
      }
      const revision = graph.revision;
      this.widen();
      if (graph.revision !== revision || knowledge.withheld?.length) await this.saturate(proceed);
      if (holds(goal)) return true;
      const round = this.agenda.next();
      if (round) this.learn(round, await this.ask(round));
      if (!round && graph.revision === revision) {
        if (effort.level >= deepest || !effort.deepen()) return false;
      } else if (graph.edges.length - size >= CAPS.edgesPerRound) effort.deepen();
    }
  }

  /** Draws the consequences that need no new instance of a rule. */
  private async saturate(proceed?: Watcher): Promise<void> {
    const { knowledge, effort, goal, theory } = this;
    const limit = knowledge.graph.edges.length + CAPS.edgesPerRound;
    for (let more = true; more;) {
      const advanced = await theory?.advance(knowledge.withheld?.splice(0) ?? []);
      knowledge.saturate(goal);
      const hasRoom = !effort.exhausted && knowledge.graph.edges.length < limit;
      if (theory && !hasRoom) effort.postpone(effort.level + 1);
      more = hasRoom && !holds(goal) && (advanced === true || Boolean(knowledge.withheld?.length));
      more &&= proceed?.(effort.spent) !== false;
    }
  }

  /** Adds the paths that are not equal to any in the graph, but on which rules may usefully work. */
  private widen(): void {
    const { effort, knowledge, problem } = this;
    const { terms } = this.coq;
    const open = knowledge.goals.filter((goal) => !holds(goal) && effort.affords(goal.level + COSTS.subgoal));
    const parts =
      knowledge.goals.length < CAPS.goals ? open.map((goal) => subgoals(terms, knowledge.routes(), goal)) : [];
    parts.forEach((equations, i) => {
      const goal = entry(open, i);
      for (const part of equations)
        knowledge.goal(part, goal.level + (goal === this.goal ? 0 : COSTS.subgoal), goal.depth);
    });
    if (problem.known.length > 0 && effort.affords(LEVELS.hypotheses)) this.simplifyHypotheses();
    addPreimages(terms, knowledge.graph, effort);
  }

  /** A hypothesis may only fit once it is simplified, so relate its sides to the shortest of their class. */
  private simplifyHypotheses(): void {
    const { knowledge } = this;
    const { graph, explainer } = knowledge;
    const ends = this.problem.known.map(({ left }) => graph.add(left, LEVELS.hypotheses));
    const routes = knowledge.routes();
    this.problem.known.forEach(({ left }, i) => {
      this.effort.step(WORK.hypothesis);
      for (const right of routes.shortPaths(graph.root(left.source), entry(ends, i))) {
        knowledge.relate({ left, right }, LEVELS.hypotheses, GROWTH.either, explainer.deferred(left, right));
      }
    });
  }

  private ask({ proposals, images, unfold, fuse, compare, library }: Round): Promise<Answers> {
    return this.coq.demand(Explore, {
      snapshot: this.problem.snapshot,
      allowance: this.effort.allowance,
      search: this.scope,
      unfold: unfold.map(({ arrow }) => arrow),
      fuse: fuse.map(({ path }) => path),
      matches: proposals.map(({ match }) => match),
      images: images.map(({ functor, left, right }) => ({ functor, left, right })),
      compare: compare.map(({ sides, left, right }) => sides ?? { left, right }),
      ...library,
    });
  }

  private learn(round: Round, answers: Answers): void {
    const { knowledge } = this;
    const { terms } = this.coq;
    const convert = (sides: Sides | null, level: number): void => (sides ? knowledge.convert(sides, level) : undefined);
    this.effort.round(answers.work);
    this.unfinished = answers.isCut ? round : undefined;
    answers.unfolded.forEach((right, i) => {
      const { arrow, cost } = entry(round.unfold, i);
      convert(right === null ? null : { left: arrow, right }, cost);
    });
    answers.fused.forEach((sides, i) => convert(sides, entry(round.fuse, i).cost));
    answers.compared.forEach((sides, i) => convert(sides, entry(round.compare, i).level));
    answers.instances.forEach(({ facts, conversions }, i) => {
      const { match, resembles, cost, depth, growth } = entry(round.proposals, i);
      const made = this.instances.get(match.rule) ?? { facts: [], resembled: false };
      made.facts.push(...facts);
      made.resembled ||= resembles;
      this.instances.set(match.rule, made);
      for (const fact of facts) knowledge.learn(fact, cost + COSTS.instance, growth, depth);
      for (const sides of conversions) convert(sides, cost);
    });
    answers.images.forEach((fact, i) => {
      const { level, growth, proof } = entry(round.images, i).relation;
      if (fact !== null)
        knowledge.relate(
          terms.equation(terms.fact(fact)),
          level,
          growth,
          derivation([proof], (proved) => byFact(terms, fact, proved)),
        );
    });
    this.adopt(answers.hints, "hint");
    this.adopt(answers.lemmas, "lemma");
    if (!answers.more) this.agenda.noMoreLemmas(round);
  }

  adopt({ facts, rules }: Statements, origin: Origin): void {
    for (const fact of facts) this.knowledge.learn(fact, this.effort.level, GROWTH.background);
    this.agenda.adopt(rules, origin);
  }
}
