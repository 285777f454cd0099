/** Record as rewrites: lines that need no search, in place of a `solve`. */
import { oriented } from "../../category/proof";
import { current, type History, record, runnerIn, undo, withScript } from "../../commands/history";
import type { Watcher } from "../../commands/run";
import { stripBehind } from "../../commands/strings/solve";
import type { Coq } from "../../coq/coq";
import { faceOf } from "../../diagram/diagram";
import { referTo } from "../../diagram/references";
import type { Command, Mistake } from "../../script/command";
import { ScriptError } from "../../script/error";
import { cite, rewriting } from "../gestures/citations";
import { lineFor } from "../strings/lines";
import { type Solved, solveOf } from "./solved";
import { tilesOf } from "./tiling";

export function unrecordable({ message }: Mistake): ScriptError {
  return new ScriptError(`the tiling cannot be recorded, so the solve line stays: ${message}`);
}

/** How deep the premises of premises are followed. Below that a `solve` stays. */
const DEPTH = 4;

/** The steps up to the `solve`, with rewrites in its place. Throws a `ScriptError` if one of them does not replay. */
export async function spelledOut(coq: Coq, solved: Solved, watcher?: Watcher, depth = DEPTH): Promise<History> {
  const {
    history: from,
    face: { id: target },
  } = solved;
  const strip = stripBehind(solved.closed);
  if (depth === 0) return from;
  const line = from.done.last()?.index;
  let history = withScript(undo(from), { lines: from.script.lines.filter((_, index) => index !== line) });
  const take = async (command: Command): Promise<History> => {
    const result = await record(runnerIn(coq), history, command, watcher);
    if (result.kind === "mistake") throw unrecordable(result);
    return result.history;
  };
  for (const move of strip?.moves() ?? []) {
    const face = faceOf(current(history), target);
    if (!strip || face.status !== "open") break;
    history = await take(await lineFor(current(history), face, strip, move));
  }
  for (const tile of tilesOf(solved) ?? []) {
    const diagram = current(history);
    const face = faceOf(diagram, target);
    if (face.status !== "open") break;
    const by = await cite(coq, solved.before, tile.by);
    history = await take(await rewriting(coq, diagram, { face, side: "left", at: tile.at }, oriented(tile), by));
    // A rewrite leaves open the premises of its lemma, which the solver had proved on the way.
    for (const id of current(history).open.subtract(diagram.open)) {
      history = await take({
        kind: "solve",
        face: await referTo(coq, current(history), { sort: "face", id }),
        using: by,
      });
      const premise = solveOf(history, id);
      if (premise) history = await spelledOut(coq, premise, watcher, depth - 1);
    }
  }
  return current(history).open.has(target) ? from : history;
}
