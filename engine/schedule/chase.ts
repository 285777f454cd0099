/** The stage that chases: it plans in a session of its own, and then changes the goal one move at a time. */
import { type Method, type Move, ReadWanted } from "../../protocol/chase";
import { Describe, type Subject } from "../../protocol/coq";
import { ChangeGoal, type Changed, type StateId } from "../../protocol/goals";
import { accepted, Refusal } from "../coq/link";
import type { Budget } from "./budget";
import { ANY_SNAPSHOT, type CoqGoal, readGoal } from "./goal";
import { type Explanation, firstOf, isProgress, type ProofTree, type StageOutcome } from "./outcome";
import type { Position } from "./position";
import { type Kind, SHARES } from "./stages";
import { chaseArrows } from "../chase/arrows";
import { chaseElements } from "../chase/elements";
import { chasePoints } from "../chase/points";
import { PLANS } from "../chase/policy";
import { ChaseSession, type Plan } from "../chase/session";

type Next = (goal: CoqGoal, at: Position, kind?: Kind) => Promise<StageOutcome>;

const PLANNERS: Readonly<Record<Method, (session: ChaseSession, effort: number) => AsyncGenerator<Plan>>> = {
  arrows: chaseArrows,
  elements: chaseElements,
  points: chasePoints,
};

/** The goal's session has said that the method has prospects. `next` takes each goal that a plan leaves. */
export async function chase(
  method: Method,
  goal: CoqGoal,
  at: Position,
  effort: number,
  next: Next,
): Promise<StageOutcome> {
  const { coq, problem } = accepted(await goal.readings.paths({ library: false }, 0));
  const session = new ChaseSession(coq, goal.link.work, problem);
  const below: Position = { ...at, choices: [...at.choices, { kind: "chase" }], role: "required", isRoot: false };
  let [failure, plans]: [StageOutcome, number] = [undefined, 0];
  try {
    for await (const plan of PLANNERS[method](session, effort)) {
      const { isGuess = false } = plan;
      const share = isGuess ? Math.min(at.share, plans === 0 ? SHARES.short : SHARES.brief) : at.share;
      const outcome = await new Replay(goal, plan, { ...below, share }, next).from(goal, 0);
      if (isProgress(outcome)) return outcome;
      if (!isGuess) failure ??= outcome;
      if (++plans === PLANS || at.budget.isSpent) break;
    }
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { kind: "failure", goal, place: at.place, reason: () => Promise.resolve({ message: error.message }) };
  }
  if (goal.form === "commutation" || goal.form === "equation") return undefined;
  return failure ?? { kind: "failure", goal, place: at.place, reason: () => notFound(session) };
}

async function notFound(session: ChaseSession): Promise<Explanation> {
  const { terms } = session;
  const { unknowns = [], equations = [] } = (await session.extend(ReadWanted, {})).wanted ?? {};
  const texts = async (subjects: readonly Subject[]): Promise<string[]> =>
    (await session.ask(Describe, { subjects, detail: "label" })).map(({ text }) => text);
  const arrows: string[] = [];
  for (const term of unknowns) {
    const { source, target } = terms.term(term);
    const [name, from, to] = await texts([{ term }, { object: source }, { object: target }]);
    arrows.push(`${name} from ${from} to ${to}`);
  }
  const laws = await texts(equations.map((sides) => ({ equation: terms.equation(sides) })));
  const subject = `No ${arrows.length > 1 ? "arrows were" : "arrow was"} found: ${arrows.join(", and ")}`;
  return { message: laws.length === 0 ? `${subject}.` : [`${subject}, such that`, ...laws].join("\n  ") };
}

/** For a move that has been made on this goal. */
export function derivationOf({ id }: CoqGoal, changed: Changed, parts: readonly ProofTree[]): ProofTree {
  const { tactic, built, line, state, goals } = changed;
  const step = line && { line, changed: id, state, rest: line.kind === "give" ? undefined : goals.at(-1)?.evar };
  return { kind: "change", change: "chase", tactic, built, step, parts };
}

class Replay {
  constructor(
    private readonly origin: CoqGoal,
    private readonly plan: Plan,
    private readonly at: Position,
    private readonly next: Next,
  ) {}

  /** Makes this move and the later ones. */
  async from(goal: CoqGoal, position: number): Promise<StageOutcome> {
    const { origin, plan } = this;
    const move = plan.moves[position];
    if (!move) return this.prove(goal, "required");
    const changed = await this.change(goal, move);
    if (!changed) return undefined;
    const parts: ProofTree[] = [];
    const kind = plan.linear?.includes(move) ? "chased" : undefined;
    let state: StateId = changed.state;
    for (const [i, { evar, isLaw }] of changed.goals.entries()) {
      const part = await readGoal(origin, state, evar);
      const goesOn = move.kind !== "give" && i === changed.goals.length - 1;
      const roles = isLaw ? (["required"] as const) : (["condition", "required"] as const);
      const outcome = !part
        ? ({ kind: "progress", state, derivation: { kind: "solved" } } as const)
        : await (goesOn
            ? this.from(part, position + 1)
            : firstOf(roles.map((role) => () => this.prove(part, role, kind))));
      if (!isProgress(outcome)) return outcome;
      state = outcome.state;
      parts.push(outcome.derivation);
    }
    return { kind: "progress", state, derivation: derivationOf(goal, changed, parts) };
  }

  /** The work of planning does not count against a goal that the plan is sure of. */
  private prove(goal: CoqGoal, role: Position["role"], kind?: Kind): Promise<StageOutcome> {
    const { plan, at, next } = this;
    const attempt = (budget: Budget): Promise<StageOutcome> => next(goal, { ...at, role, budget }, kind);
    return plan.isGuess ? attempt(at.budget) : at.budget.apart(attempt, isProgress);
  }

  private async change({ id, link }: CoqGoal, move: Move): Promise<Changed | undefined> {
    const { origin, at } = this;
    at.budget.chargeChange();
    const change = { kind: "chase", session: origin.id, move, opaque: origin.form === "record" } as const;
    const answer = await link.ask(ChangeGoal, {
      ...ANY_SNAPSHOT,
      id,
      change,
      from: 0,
      except: [],
      atLength: false,
      isWorded: at.isWorded,
    });
    return answer.kind === "answer" ? answer.value.changed : undefined;
  }
}
