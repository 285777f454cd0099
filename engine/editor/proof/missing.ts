/** What to offer when Solve fails: steps that prove all of the face but one smaller equation. */
import { samePath } from "../../category/path";
import { current, type History } from "../../commands/history";
import { run, type Watcher } from "../../commands/run";
import type { Coq } from "../../coq/coq";
import { type Diagram, type Face, faceOf, sidesOf } from "../../diagram/diagram";
import { referTo } from "../../diagram/references";
import type { Command } from "../../script/command";
import { stating } from "../../commands/citations";
import type { Turn } from "../queue";
import type { Plan } from "../suggestions/proposal";
import { showPaths } from "../wording";
import type { Screen } from "./suggester";

/** How many suggestions that have premises are followed up. Each costs a search for each premise. */
const MOST_TRIED = 2;

interface Attempt {
  readonly diagram: Diagram;
  readonly commands: readonly Command[];
}

/** The attempt with one more line, if that runs. */
async function extended(coq: Coq, from: Attempt, command: Command, watcher: Watcher): Promise<Attempt | undefined> {
  const result = await run(coq, from.diagram, command, watcher);
  return result.kind === "mistake" ? undefined : { diagram: result.diagram, commands: [...from.commands, command] };
}

async function solving(coq: Coq, from: Attempt, { id }: Face, watcher: Watcher): Promise<Attempt | undefined> {
  if (!from.diagram.open.has(id)) return from;
  const face = await referTo(coq, from.diagram, { sort: "face", id });
  return extended(coq, from, { kind: "solve", face, using: [] }, watcher);
}

const openedBy = ({ diagram }: Attempt, before: Diagram): Face[] =>
  [...diagram.open.subtract(before.open)].map((id) => faceOf(diagram, id));

/** States the equation that the search lacked, and solves the face from it. */
async function byStating({ coq, moment }: Screen, line: Command, watcher: Watcher): Promise<Attempt | undefined> {
  const stated = await extended(coq, { diagram: moment.diagram, commands: [] }, line, watcher);
  return stated && solving(coq, stated, moment.face, watcher);
}

/** Concludes the face by a lemma, such as the uniqueness of an arrow into a limit, and solves all its premises but one. */
async function byLemma({ coq, views, moment }: Screen, watcher: Watcher): Promise<Attempt | undefined> {
  const { diagram, face } = moment;
  const now: Turn = async (job) => job(() => false);
  let tried = 0;
  for await (const batch of views.of(moment).suggestions(moment, [], now)) {
    for (const { command } of batch.filter(({ leaves = [], concludes }) => concludes && leaves.length > 0)) {
      if (tried++ === MOST_TRIED || !watcher()) return undefined;
      let attempt = await extended(coq, { diagram, commands: [] }, await command(), watcher);
      for (const premise of attempt ? openedBy(attempt, diagram) : [])
        if (attempt && openedBy(attempt, diagram).length > 1)
          attempt = (await solving(coq, attempt, premise, watcher)) ?? attempt;
      if (attempt && !attempt.diagram.open.has(face.id) && openedBy(attempt, diagram).length === 1) return attempt;
    }
  }
  return undefined;
}

/** `failed` ends in the `solve` that has failed, and belongs to the session `searched`. */
export async function missingFace(
  screen: Screen,
  searched: Coq,
  failed: History,
  watcher: Watcher,
): Promise<Plan | undefined> {
  const { coq, views, moment } = screen;
  const lacked = failed.failure?.missing;
  const { left, right } = sidesOf(faceOf(current(failed), moment.face.id));
  const isSmaller =
    lacked && ![left, right].every((side) => samePath(side, lacked.left) || samePath(side, lacked.right));
  const attempt =
    (isSmaller ? await byStating(screen, await stating(searched, current(failed), lacked, []), watcher) : undefined) ??
    (await byLemma(screen, watcher));
  const [face] = attempt ? openedBy(attempt, moment.diagram) : [];
  if (!attempt || !face) return undefined;
  const detail = (await showPaths(coq, attempt.diagram, [face.left, face.right])).join(" = ");
  const [sides] = await views.typeset(moment, [face]);
  return { title: "State the missing face", detail, sides, commands: () => Promise.resolve(attempt.commands) };
}
