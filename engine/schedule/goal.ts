/** One of Coq's goals in one state, and the sessions in which its equation is read. */
import type { Answer } from "../../protocol/coq";
import {
  type Closed,
  CloseCells,
  ClosePaths,
  Consequences,
  type Evar,
  type GoalInfo,
  type PathsCall,
  ReadCells,
  ReadGoal,
  ReadPaths,
  type StateId,
} from "../../protocol/goals";
import type { Statements } from "../../protocol/rules";
import { certify } from "../category/certificate";
import { byFact } from "../category/proof";
import type { Terms } from "../category/terms";
import { Coq } from "../coq/coq";
import { accepted, type SessionLink } from "../coq/link";
import { once } from "../once";
import { explainFailure } from "../solver/failure";
import { isVariable } from "../solver/heads";
import type { Problem, Solution } from "../solver/problem";
import { newSearchId } from "../solver/search";
import { proofOf } from "../solver/solve";
import type { SearchResult, Progress } from "./outcome";
import type { CellReading, PathReading, ReadingNumber, Readings, RuleSet } from "./reading";

export type CoqGoal = GoalInfo & {
  /** To the session that owns the goal. */
  readonly link: SessionLink;
  readonly readings: Readings;
};

/** No request about a goal depends on a snapshot of the session that owns it. */
export const ANY_SNAPSHOT = { snapshot: 0 };

export function goalOf(link: SessionLink, info: GoalInfo, paths?: PathsCall): CoqGoal {
  return { ...info, link, readings: new GoalReadings(link, info, paths) };
}

/** Reads a goal that this one has led to. There is none if it has been solved meanwhile. */
export async function readGoal({ link, id }: CoqGoal, state: StateId, evar: Evar): Promise<CoqGoal | undefined> {
  const info = await link.demand(ReadGoal, { ...ANY_SNAPSHOT, state, evar, parent: id });
  return info ? goalOf(link, info) : undefined;
}

/** The same goal, with sessions that know nothing yet. */
export const readAnew = async (goal: CoqGoal): Promise<CoqGoal> =>
  (await readGoal(goal, goal.state, goal.evar)) ?? goal;

function progress(answer: Answer<Closed>, finding: SearchResult): Answer<Progress> {
  if (answer.kind === "refusal") return answer;
  const { state, goals } = answer.value;
  const parts = goals.map((evar) => ({ kind: "open", evar }) as const);
  return { kind: "answer", value: { kind: "progress", state, derivation: { kind: "search", finding, parts } } };
}

const normAdvice = (left: string): string => `run "diagram norm" to leave ${left} as the goal.`;
const advice = (left: string): string => `Name the lemmas that it needs after "using", or ${normAdvice(left)}`;

/** No lemma is about a variable, so a search that has run out of moves among variables lacks a hypothesis. */
function pathAdvice(terms: Terms, { missing, exhausted }: Solution & { kind: "stuck" }): string {
  return !exhausted && [...missing.left.arrows, ...missing.right.arrows].every((arrow) => isVariable(terms, arrow))
    ? `Its arrows are variables, and nothing relates them. Add the hypothesis that is missing, or ${normAdvice("the missing face")}`
    : advice("the missing face");
}

interface Session {
  readonly link: SessionLink;
  readonly paths: () => Promise<Answer<{ coq: Coq; using: Statements }>>;
}

class GoalReadings implements Readings {
  private readonly sessions: Session[] = [];

  /** The plugin may have read the paths `ahead`, which saves a round trip. */
  constructor(
    private readonly owner: SessionLink,
    private readonly goal: GoalInfo,
    private readonly ahead?: PathsCall,
  ) {}

  async paths(rules: RuleSet, number: ReadingNumber): Promise<Answer<PathReading>> {
    const read = await this.session(number).paths();
    if (read.kind === "refusal") return read;
    const { coq } = read.value;
    const { terms, call } = coq;
    const reading: PathReading = {
      coq,
      problem: await problemOf(coq, read.value.using, rules),
      close: async (solution) => {
        const certificate = certify(terms, call.goal, proofOf(solution));
        const answer = await coq.ask(ClosePaths, { snapshot: 0, certificate });
        return progress(answer, { kind: "paths", coq, certificate, solution });
      },
      explain: async (stuck, effort) => ({
        message: `${await explainFailure(coq, 0, stuck, effort)}\n${pathAdvice(terms, stuck)}`,
      }),
    };
    return { kind: "answer", value: reading };
  }

  async cells(rules: RuleSet): Promise<CellReading | undefined> {
    if ((this.goal.structure === "none" && !rules.directed) || this.goal.form !== "commutation") return undefined;
    const session = this.session(0);
    const { link } = session;
    const read = await link.ask(ReadCells, { snapshot: 0, directed: rules.directed });
    if (read.kind === "refusal") return undefined;
    const { goalProblem, nodes } = await import("../strict/solve");
    const paths = async (): Promise<Coq> => accepted(await session.paths()).coq;
    return {
      ...goalProblem(link, read.value, rules),
      isStructured: read.value.structured,
      narrows: !this.goal.isDisplayed,
      close: async (solution) => {
        const answer = await link.ask(CloseCells, {
          snapshot: 0,
          allowance: solution.allowance,
          isDecided: solution.isDecided,
          ...nodes([solution.proof]),
        });
        if (answer.kind === "answer") return progress(answer, { kind: "cells", link, paths, solution });
        return { kind: "refusal", reason: `Coq refuses the proof that was found: ${answer.reason}` };
      },
      explain: async (search, effort) => ({ message: `${await search.explain(effort)}\n${advice("that part")}` }),
    };
  }

  private session(reading: ReadingNumber): Session {
    const start = (link: SessionLink): Session => ({
      link,
      paths: once(async (): ReturnType<Session["paths"]> => {
        const ahead = reading === 0 && this.ahead;
        const answer = ahead ? ({ kind: "answer", value: ahead } as const) : await link.ask(ReadPaths, { snapshot: 0 });
        if (answer.kind === "refusal") return answer;
        return { kind: "answer", value: { coq: new Coq(link, answer.value), using: answer.value.using } };
      }),
    });
    return (this.sessions[reading] ??= start(this.owner.at({ goal: this.goal.id, reading })));
  }
}

async function problemOf(
  coq: Coq,
  named: Statements,
  { library, ground, extended, isCbnSlow, public: isPublic }: RuleSet,
): Promise<Problem> {
  const { terms, call } = coq;
  const { context } = call;
  const search = { id: newSearchId(), extended, isCbnSlow, public: isPublic };
  const derived = extended ? [await coq.demand(Consequences, { snapshot: 0, search })] : [];
  const facts = [named, ...derived].flatMap(({ facts }) => facts);
  const isUnconditional = (fact: number): boolean => terms.fact(fact).premises.length === 0;
  return {
    snapshot: 0,
    goal: terms.equation(call.goal),
    sides: call.goal,
    known: [...facts, ...context.facts].filter(isUnconditional).map((fact) => byFact(terms, fact)),
    facts: [...facts, ...context.facts.filter((fact) => ground || !isUnconditional(fact))],
    isOpaque: ground,
    named: facts,
    hypotheses: ground ? [] : context.rules,
    using: [named, ...derived].flatMap(({ rules }) => rules),
    library: library ? "all" : "hints",
    search,
  };
}
