/** The signs that say whether a face is open, known or closed, so that colour is not all that tells. */
import type { Mark } from "../../../protocol/display";
import { BADGE_RADIUS, type FaceState, type Point, type Scene } from "../../../protocol/scene";
import { bearing, consecutive, contains, distance, distanceToSegment, flatten, padded, plus } from "../geometry";
import { labelAt, typeset } from "../text/typeset";
import { disc, fill, polyline, stroke, text } from "./marks";

/** Offsets from a face's centre, nearest first. */
const NEARBY: readonly Point[] = [1, 2, 3, 4, 5].flatMap((ring) =>
  [0, 1, 2, 3, 4, 5, 6, 7].map((eighth) => plus({ x: 0, y: 0 }, bearing(45 * eighth - 45), 1.5 * BADGE_RADIUS * ring)),
);

/** Where the faces wear their badges. An open face always has one. Of two others that collide, the smaller has. */
export function placeBadges({ nodes, arrows, faces }: Scene): Map<string, Point> {
  const placed = new Map<string, Point>();
  const labels = [...nodes, ...arrows].map(({ label }) => padded(label.box, BADGE_RADIUS));
  const isFree = (at: Point): boolean =>
    !labels.some((box) => contains(box, at)) &&
    [...placed.values()].every((other) => distance(at, other) > 3 * BADGE_RADIUS);
  const segments = arrows.flatMap(({ curve }) => consecutive(flatten(curve, 6)));
  const isClear = (at: Point): boolean =>
    isFree(at) && segments.every(([a, b]) => distanceToSegment(at, a, b) > BADGE_RADIUS + 2);
  for (const { id, centre } of faces.filter(({ state }) => state === "open").reverse())
    placed.set(id, [centre, ...NEARBY.map((offset) => plus(centre, offset))].find(isClear) ?? centre);
  for (const { id, outline, centre } of faces.toReversed())
    if (!placed.has(id) && outline.length > 0 && isFree(centre)) placed.set(id, centre);
  return placed;
}

const TICK: readonly Point[] = [
  { x: -3.2, y: 0.3 },
  { x: -1, y: 2.6 },
  { x: 3.2, y: -2.6 },
];

export function badge(state: FaceState, at: Point): Mark[] {
  const circle = disc(at, BADGE_RADIUS);
  if (state === "solved")
    return [fill(circle, "known"), stroke(polyline(TICK.map((point) => plus(at, point))), "paper", 1.4)];
  const sign = labelAt(typeset(state === "open" ? "?" : "=", 12), { ...at, y: at.y + (state === "open" ? 1 : 0) });
  return [fill(circle, "paper"), stroke(circle, state, 0.8, { opacity: 0.6 }), ...text(sign, state)];
}
