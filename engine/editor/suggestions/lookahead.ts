/** The first step of a proof that the solver finds quickly. It is often one that no ranking would put near the top. */
import { begin, record, runnerIn } from "../../commands/history";
import { referTo } from "../../diagram/references";
import type { GestureContext } from "../gestures/context";
import { type Solved, solveOf } from "../solved/solved";
import { stagesOf } from "../solved/stages";
import type { Turn } from "../queue";
import type { Proposal } from "./proposal";

/** The share of a search's bound that is spent on it. */
const SHARE = 0.25;

/** How many suggestions are shown without waiting for it. */
const AHEAD = 2;

async function solveBriefly(
  { coq, diagram, focus }: GestureContext,
  isWanted: () => boolean,
): Promise<Solved | undefined> {
  if (!focus || !isWanted()) return undefined;
  const face = await referTo(coq, diagram, { sort: "face", id: focus.id });
  let isOver = false;
  const watcher = (share = 0): boolean => !(isOver ||= share > SHARE || !isWanted());
  const result = await record(
    runnerIn(coq),
    begin(diagram, { lines: [] }),
    { kind: "solve", face, using: [] },
    watcher,
  );
  return result.kind === "history" ? solveOf(result.history, focus.id) : undefined;
}

/** A proof that begins by changing the goal has no first step that a line could take. */
function wholeProof(solved: Solved): Proposal | undefined {
  const [stages, line] = [stagesOf(solved), solved.history.done.last()];
  if (!stages || !line) return undefined;
  const changes = [...new Set(stages.flatMap((stage) => ("title" in stage ? stage.title : [])))];
  return {
    title: stages.length === 0 ? "by coherence" : "Solve",
    detail: changes.length > 0 ? `A short proof that begins with ${changes.join(", ")}.` : "A short proof.",
    note: "closes the face",
    concludes: true,
    command: () => Promise.resolve(line.command),
  };
}

/** The face's suggestions, with the solver's first step among the first three. Those that are shown keep their places. */
export async function* withLookahead(
  context: GestureContext,
  turn: Turn,
  ranked: readonly Proposal[],
  firstStep: (solved: Solved) => Promise<Proposal | undefined>,
): AsyncGenerator<Proposal[], void, void> {
  if (ranked.some(({ concludes, leaves }) => concludes && !leaves?.length)) return yield [...ranked];
  const [first, rest] = [ranked.slice(0, AHEAD), ranked.slice(AHEAD)];
  yield first;
  const solved = await turn((isWanted) => solveBriefly(context, isWanted));
  const step = solved && (await turn(async () => (await firstStep(solved)) ?? wholeProof(solved)));
  const isOther = ({ detail }: Proposal): boolean => detail !== step?.detail;
  if (!step || !first.every(isOther)) return yield rest;
  yield [
    step.concludes ? step : { ...step, note: [step.note, "begins a proof"].filter(Boolean).join("; ") },
    ...rest.filter(isOther),
  ];
}
