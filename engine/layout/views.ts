/** Which of the two views suits a picture. */
import type { ViewKind } from "../../protocol/scene";
import type { Pastings, Picture } from "./picture";
import { verticesOf } from "./polygon/disc";
import { discsOf } from "./polygon/unfold";

/**
 * The polygon, unless the glued view shows hypotheses that it lacks and is as easy to read. That is so if the proof
 * meets each object once, and for a cone over a limit, which books draw glued although it has parallel paths.
 */
export function preferredView(picture: Picture, pastings: Pastings): ViewKind {
  const tiled = new Set(pastings.all.flatMap(({ face, tiles }) => [face.id, ...tiles.map((tile) => tile.face.id)]));
  if (picture.faces.every(({ id }) => tiled.has(id))) return "polygon";
  const objects = discsOf(pastings).flatMap((disc) => verticesOf(disc).map(({ node }) => node));
  const isUniversal = picture.arrows.some(({ marks = [] }) =>
    marks.some((mark) => mark === "pullback" || mark === "pushout" || mark === "mediating"),
  );
  const isSolved = pastings.all[0]?.face.state === "solved";
  return new Set(objects).size === objects.length || (isUniversal && !isSolved && !hasCycle(picture))
    ? "glued"
    : "polygon";
}

/** How many arrows lie on no face, and objects on no arrow. Only the glued view draws those. */
export function countLoose({ nodes, arrows, faces }: Picture): number {
  const sides = new Set(faces.flatMap(({ left, right }) => [...left, ...right]));
  const ends = new Set(arrows.flatMap(({ source, target }) => [source, target]));
  return arrows.filter(({ id }) => !sides.has(id)).length + nodes.filter(({ id }) => !ends.has(id)).length;
}

function hasCycle({ arrows }: Picture): boolean {
  for (let left = arrows; left.length > 0;) {
    const entered = new Set(left.map(({ target }) => target));
    const inner = left.filter(({ source }) => entered.has(source));
    if (inner.length === left.length) return true;
    left = inner;
  }
  return false;
}
