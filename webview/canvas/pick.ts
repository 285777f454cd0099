/** What is under the pointer. Geometry finds the nearest arrow, where a hit canvas would find the topmost. */
import type { Rectangle, Point, Scene, SceneFace } from "../../protocol/scene";
import type { Target } from "../lookup";
import { distance, distanceToCurve, grown, inBox, inPolygon } from "./geometry";

export const BADGE_RADIUS = 7;
export const NODE_MARGIN = 5;

/** How far from an arrow a click may land, in pixels of the screen. */
const REACH = 9;

const badges = new WeakMap<Scene, ReadonlyMap<string, Point>>();

/** Where the faces wear their badges. Of two that would collide the smaller face keeps its own. */
export function badgesOf(scene: Scene): ReadonlyMap<string, Point> {
  const known = badges.get(scene);
  if (known) return known;
  const placed = new Map<string, Point>();
  const labels: Rectangle[] = [...scene.nodes, ...scene.arrows].map(({ label }) => grown(label.box, BADGE_RADIUS));
  const free = (at: Point): boolean =>
    !labels.some((box) => inBox(at, box)) &&
    [...placed.values()].every((other) => distance(at, other) > 3 * BADGE_RADIUS);
  for (const face of scene.faces.toReversed()) {
    const onArrow = face.state === "open" && nearestArrow(scene, face.centre, BADGE_RADIUS + 2);
    if (face.outline.length > 0 && free(face.centre) && !onArrow) placed.set(face.id, face.centre);
  }
  badges.set(scene, placed);
  return placed;
}

function nearestArrow(scene: Scene, point: Point, reach: number): Target | undefined {
  let [nearest, least]: [Target | undefined, number] = [undefined, reach];
  for (const { id, curve, label } of scene.arrows) {
    const span = distance(curve[0], curve[1]) + distance(curve[1], curve[2]) + distance(curve[2], curve[3]);
    const toLine = distance(point, curve[0]) > span + reach ? Infinity : distanceToCurve(point, curve);
    const away = inBox(point, label.box) ? Math.min(toLine, reach / 2) : toLine;
    if (away < least) [nearest, least] = [{ kind: "arrow", id }, away];
  }
  return nearest;
}

/** A node, an arrow or a face's badge: something that can be dragged. */
export function grip(scene: Scene, point: Point, scale: number, except?: string): Target | undefined {
  const node = scene.nodes.find(({ id, label }) => id !== except && inBox(point, grown(label.box, NODE_MARGIN)));
  if (node) return { kind: "node", id: node.id };
  const touched = nearestArrow(scene, point, 2 / scale);
  if (touched) return touched;
  for (const [id, at] of badgesOf(scene)) if (distance(point, at) <= BADGE_RADIUS) return { kind: "face", id };
  return nearestArrow(scene, point, REACH / scale);
}

export function pick(scene: Scene, point: Point, scale: number): Target | undefined {
  const around = (): SceneFace | undefined => scene.faces.findLast(({ outline }) => inPolygon(point, outline));
  const gripped = grip(scene, point, scale);
  const face = gripped ? undefined : around();
  return face ? { kind: "face", id: face.id } : gripped;
}
