/** What a `solve` found: its faces one by one, to look at and to record in its place. */
import type { Offer } from "../../../protocol/view";
import { oriented, type Proof, type Rewrite } from "../../category/proof";
import { mustBeOpen } from "../../commands/resolve";
import type { Watcher } from "../../commands/run";
import { isClosedAsGoal } from "../../commands/solve";
import type { Coq } from "../../coq/coq";
import { type Diagram, type Face, faceOf } from "../../diagram/diagram";
import { Transaction } from "../../diagram/transaction";
import { current, type History, record, runnerIn, undo, withScript } from "../../commands/history";
import { numbered } from "../../diagram/names";
import { referTo } from "../../diagram/references";
import { typesetEquation } from "../../layout/equation";
import type { Command, Mistake } from "../../script/command";
import { ScriptError } from "../../script/error";
import { cite, rewriting, titleOf } from "../gestures/citations";
import type { GestureContext } from "../gestures/context";
import { lineFor } from "../strings/lines";
import { lastStrip } from "../strings/strip";
import { showPaths } from "./proposal";

export interface Solved {
  /** The diagram before the `solve`, and the face as it was then. */
  readonly before: Diagram;
  readonly face: Face;
  /** They lead from its left side to its right. */
  readonly tiles: readonly Rewrite[];
}

/** The single steps of a chain. A face's own proof counts as one. */
function flattened(faces: ReadonlySet<Proof>, rewrite: Rewrite): Rewrite[] {
  const { at, by, reversed } = rewrite;
  if (by.kind !== "chain" || faces.has(by)) return [rewrite];
  return (reversed ? by.rewrites.toReversed() : by.rewrites).flatMap((inner) =>
    flattened(faces, { at: at + inner.at, by: inner.by, reversed: inner.reversed !== reversed }),
  );
}

/** What the last step found, if it is a `solve` by paths. */
export function lastSolved(history: History): Solved | undefined {
  if (history.done.last()?.command.kind !== "solve" || lastStrip(history)) return undefined;
  const [before, after] = [current(undo(history)), current(history)];
  const id = before.open.find((open) => !after.open.has(open));
  const closing = id === undefined ? undefined : faceOf(after, id).work?.closing;
  if (id === undefined || !closing || isClosedAsGoal(faceOf(after, id))) return undefined;
  const faces = new Set(before.faces.map(({ proof }) => proof));
  return { before, face: faceOf(before, id), tiles: flattened(faces, { at: 0, by: closing, reversed: false }) };
}

/** The context is that of the picture with the tiles in it. */
export async function describeTile(
  { coq, depicter, diagram, scene }: GestureContext,
  { before }: Solved,
  tile: Rewrite,
): Promise<Omit<Offer, "id">> {
  const { left, right } = oriented(tile);
  const sides = await typesetEquation(depicter, diagram, scene, { left, right });
  const title = titleOf(await cite(coq, before, tile.by));
  return { title, sides, detail: (await showPaths(coq, before, [left, right])).join(" ⇝ ") };
}

/** How many tiles of one Solve are shown. All of them are recorded. */
export const SHOWN_TILES = 100;

async function lay(transaction: Transaction, face: Face, { by: proof }: Rewrite): Promise<void> {
  const stating = transaction.facesStating(proof).filter(({ id }) => id !== face.id);
  for (const known of stating) transaction.involveFace(known);
  if (stating.length > 0) return;
  const by = titleOf(await cite(transaction.coq, transaction.diagram, proof));
  transaction.addKnownFace(proof, { origin: "tile", parent: face.id, series: numbered("tile-"), by });
}

/** The diagram once the first few tiles are laid. It is for the eye only: no script leads to it. */
export async function partlyTiled(coq: Coq, { before, face, tiles }: Solved, count: number): Promise<Diagram> {
  const transaction = new Transaction(coq, before);
  for (const tile of tiles.slice(0, count)) {
    await lay(transaction, face, tile);
    if (transaction.diagram.open.has(face.id)) transaction.rewrite(mustBeOpen(transaction, face), "left", tile);
  }
  return transaction.diagram;
}

/** The history's diagram as it is shown: just after a `solve`, with its tiles, which replay has no need of. */
export async function withTiles(coq: Coq, history: History): Promise<Diagram> {
  const [transaction, solved] = [new Transaction(coq, current(history)), lastSolved(history)];
  if (solved) for (const tile of solved.tiles.slice(0, SHOWN_TILES)) await lay(transaction, solved.face, tile);
  return transaction.diagram;
}

export function unrecordable({ message }: Mistake): ScriptError {
  return new ScriptError(`the tiling cannot be recorded, so the solve line stays: ${message}`);
}

/** How deep the premises of premises are followed. Below that a `solve` stays. */
const DEPTH = 4;

/** The history with its last `solve` replaced by rewrites. Throws a `ScriptError` if one of them does not replay. */
export async function spelledOut(coq: Coq, from: History, watcher?: Watcher, depth = DEPTH): Promise<History> {
  const [solved, strings] = [lastSolved(from), lastStrip(from)];
  const target = (solved ?? strings)?.face.id;
  if (target === undefined || depth === 0) return from;
  const line = from.done.last()?.index;
  let history = withScript(undo(from), { lines: from.script.lines.filter((_, index) => index !== line) });
  const take = async (command: Command): Promise<History> => {
    const result = await record(runnerIn(coq), history, command, watcher);
    if (result.kind === "mistake") throw unrecordable(result);
    return result.history;
  };
  for (const move of strings?.strip.moves() ?? []) {
    const face = faceOf(current(history), target);
    if (!strings || face.status !== "open") break;
    history = await take(await lineFor(current(history), face, strings.strip, move));
  }
  for (const tile of solved?.tiles ?? []) {
    const diagram = current(history);
    const face = faceOf(diagram, target);
    if (!solved || face.status !== "open") break;
    const by = await cite(coq, solved.before, tile.by);
    history = await take(await rewriting(coq, diagram, { face, side: "left", at: tile.at }, oriented(tile), by));
    // A rewrite leaves open the premises of its lemma, which the solver had proved on the way.
    for (const id of current(history).open.subtract(diagram.open)) {
      const premise = await referTo(coq, current(history), { sort: "face", id });
      history = await spelledOut(coq, await take({ kind: "solve", face: premise, using: by }), watcher, depth - 1);
    }
  }
  return current(history).open.has(target) ? from : history;
}
