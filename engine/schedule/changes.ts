/** The stages that have Coq exchange a goal for others. */
import { type Change, ChangeGoal, type Changed, type Evar, type StateId } from "../../protocol/goals";
import { ANY_SNAPSHOT, type CoqGoal, readGoal } from "./goal";
import { firstOf, isProgress, type ProofTree, type StageOutcome } from "./outcome";
import { type Choice, type Position, usedUp } from "./position";
import { type ChangeStage, DEEPEST } from "./stages";

type Next = (goal: CoqGoal, at: Position) => Promise<StageOutcome>;

/** Introducing and splitting lose nothing. Any other change is a choice. */
export const mayBeWrong = ({ kind }: Change): boolean => kind !== "introduce" && kind !== "split";

/** `next` takes each goal that the change leaves. */
export function changeGoal(stage: ChangeStage, goal: CoqGoal, at: Position, next: Next): Promise<StageOutcome> {
  const tally = { candidates: 0 };
  const symmetry: ChangeStage = {
    procedure: "change",
    change: { kind: "apply", lemmas: ["symmetry"] },
    times: DEEPEST,
  };
  return firstOf([
    () => tryCandidates(stage, goal, at, next, tally),
    async () =>
      stage.eitherWay && tally.candidates > 0
        ? tryCandidates(symmetry, goal, at, (turned, below) => tryCandidates(stage, turned, below, next))
        : undefined,
  ]);
}

/** Tries the candidates in turn, each with all the goals that it leaves. `tally` is told how many there are. */
async function tryCandidates(
  stage: ChangeStage,
  goal: CoqGoal,
  at: Position,
  next: Next,
  tally = { candidates: 0 },
): Promise<StageOutcome> {
  const { change, times = 2 } = stage;
  const { budget } = at;
  const isChoice = mayBeWrong(change);
  const isLemma = change.kind === "apply" || change.kind === "congruence";
  if (isLemma && at.choices.length >= DEEPEST) return undefined;
  // Nothing else is likely to prove the whole goal, if it is no equation between morphisms.
  const atLength = change.kind === "simplify" ? !budget.isCbnSlow : at.isRoot && goal.form !== "commutation";
  const question = { ...ANY_SNAPSHOT, id: goal.id, change, except: usedUp(at, times), atLength, isWorded: at.isWorded };
  let failure: StageOutcome;
  for (let from = 0; budget.allowsChange && !(isChoice && budget.isSpent);) {
    const allowance = isChoice ? budget.allowance : undefined;
    const answer = await goal.link.ask(ChangeGoal, { ...question, from, allowance });
    if (answer.kind === "refusal") break;
    const { changed, candidates, isCut = false } = answer.value;
    tally.candidates = candidates;
    budget.isCbnSlow ||= isCut;
    if (!changed) break;
    budget.chargeChange();
    const choice = isChoice ? { kind: change.kind, name: changed.name } : undefined;
    const outcome = await below(goal, change, changed, positionsBelow(at, stage, changed, choice), next);
    if (isProgress(outcome) || (outcome && stage.commits)) return outcome;
    failure ??= outcome;
    from = changed.candidate + 1;
    if (from >= candidates) break;
  }
  return failure;
}

/** Goes on with the goals that a change has left. The change does not apply unless its side conditions hold. */
async function below(
  parent: CoqGoal,
  change: Change,
  changed: Changed,
  goals: readonly Subgoal[],
  next: Next,
): Promise<StageOutcome> {
  const isCondition = ({ at }: Subgoal): boolean => at.role === "condition";
  const parts = new Map<Subgoal, ProofTree>();
  let state: StateId = changed.state;
  for (const subgoal of [...goals.filter(isCondition), ...goals.filter((goal) => !isCondition(goal))]) {
    const goal = await readGoal(parent, state, subgoal.evar);
    if (!goal) continue;
    const outcome = await next(goal, subgoal.at);
    if (!isProgress(outcome)) return isCondition(subgoal) ? undefined : outcome;
    state = outcome.state;
    parts.set(subgoal, outcome.derivation);
  }
  const all = goals.map((goal): ProofTree => parts.get(goal) ?? { kind: "solved" });
  return {
    kind: "progress",
    state,
    derivation: {
      kind: "change",
      change: change.kind,
      lemma: changed.name,
      tactic: changed.tactic,
      built: changed.built,
      parts: all,
    },
  };
}

interface Subgoal {
  readonly evar: Evar;
  readonly at: Position;
}

/** The goals of a choice that are no laws are its side conditions. The others are numbered, if there are several. */
function positionsBelow(at: Position, stage: ChangeStage, { goals }: Changed, choice?: Choice): Subgoal[] {
  const below: Position = {
    ...at,
    choices: choice ? [...at.choices, choice] : at.choices,
    // A path that is chosen for the user must be shown to do.
    role: choice?.kind === "choose" ? "required" : at.role,
    share: Math.min(at.share, stage.share ?? Infinity),
    isIntensional: at.isIntensional || stage.intensional === true,
    isRoot: false,
  };
  const parts = goals.filter(({ isLaw }) => isLaw || !choice);
  return goals.map((goal) => {
    const number = parts.indexOf(goal) + 1;
    if (number === 0) return { evar: goal.evar, at: { ...below, role: "condition" } };
    return { evar: goal.evar, at: parts.length > 1 ? { ...below, place: [...at.place, number] } : below };
  });
}
