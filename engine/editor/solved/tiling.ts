/** What a `solve` found on paths: its faces, one by one. */
import type { Equation } from "../../../protocol/terms";
import { oriented, type Proof, type Rewrite } from "../../category/proof";
import { current } from "../../commands/history";
import { mustBeOpen } from "../../commands/resolve";
import { adoptedFor } from "../../commands/solve";
import { stripBehind } from "../../commands/strings/solve";
import type { Coq } from "../../coq/coq";
import type { Diagram, Face } from "../../diagram/diagram";
import { numbered } from "../../diagram/names";
import { Transaction } from "../../diagram/transaction";
import { titleOfProof } from "../../commands/citations";
import { showPaths } from "../wording";
import type { Solved } from "./solved";

/** How many steps of one Solve are shown. All of them are recorded. */
export const SHOWN_TILES = 100;

/** The single steps of a chain. A face's own proof counts as one. */
function flattened(faces: ReadonlySet<Proof>, rewrite: Rewrite): Rewrite[] {
  const { at, by, reversed } = rewrite;
  if (by.kind !== "chain" || faces.has(by)) return [rewrite];
  return (reversed ? by.rewrites.toReversed() : by.rewrites).flatMap((inner) =>
    flattened(faces, { at: at + inner.at, by: inner.by, reversed: inner.reversed !== reversed }),
  );
}

/** The single steps of a proof, from its left side to its right. */
export const stepsOf = ({ faces }: Diagram, by: Proof): Rewrite[] =>
  flattened(new Set(faces.map(({ proof }) => proof)), { at: 0, by, reversed: false });

/** They lead from the face's left side to its right. There are none if the proof is not one of paths. */
export function tilesOf({ before, closed }: Solved): Rewrite[] | undefined {
  const closing = closed.work?.closing;
  if (!closing || adoptedFor(closed) || stripBehind(closed)) return undefined;
  return stepsOf(before, closing);
}

export async function describeTile(
  coq: Coq,
  { before }: Solved,
  tile: Rewrite,
): Promise<{ title: string; detail: string; equation: Equation }> {
  const { left, right } = oriented(tile);
  const title = await titleOfProof(coq, before, tile.by);
  return { title, equation: { left, right }, detail: (await showPaths(coq, before, [left, right])).join(" ⇝ ") };
}

async function lay(transaction: Transaction, face: Face, { by: proof }: Rewrite): Promise<void> {
  const stating = transaction.facesStating(proof).filter(({ id }) => id !== face.id);
  for (const known of stating) transaction.involveFace(known);
  if (stating.length > 0) return;
  const by = await titleOfProof(transaction.coq, transaction.diagram, proof);
  transaction.addKnownFace(proof, { origin: "tile", parent: face.id, series: numbered("tile-"), by });
}

/** The diagram once these first tiles are laid. It is for the eye only: no script leads to it. */
export async function partlyTiled(coq: Coq, { before, face }: Solved, tiles: readonly Rewrite[]): Promise<Diagram> {
  const transaction = new Transaction(coq, before);
  for (const tile of tiles) {
    await lay(transaction, face, tile);
    if (transaction.diagram.open.has(face.id)) transaction.rewrite(mustBeOpen(transaction, face), "left", tile);
  }
  return transaction.diagram;
}

/** The diagram with the tiles of a `solve`, which replay has no need of. */
export async function withTiles(coq: Coq, diagram: Diagram, solved?: Solved): Promise<Diagram> {
  // Filling an evar since then may have changed the arrows that the tiles run along.
  if (!solved || current(solved.history).snapshot !== diagram.snapshot) return diagram;
  const transaction = new Transaction(coq, diagram);
  for (const tile of tilesOf(solved)?.slice(0, SHOWN_TILES) ?? []) await lay(transaction, solved.face, tile);
  return transaction.diagram;
}
