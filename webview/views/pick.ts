/** What is under the pointer. Geometry finds the nearest arrow, where a hit canvas would find the topmost. */
import { BADGE_RADIUS, NODE_MARGIN, type Point, type Scene, type SceneFace } from "../../protocol/scene";
import type { DisplayList } from "../../protocol/display";
import { distance, distanceToCurve, grown, inBox, inPolygon } from "../canvas/geometry";
import type { Target } from "../lookup";

/** How far from an arrow a click may land, in pixels of the screen. */
const REACH = 9;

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
export function grip(scene: Scene, { things }: DisplayList, point: Point, scale: number): Target | undefined {
  const node = scene.nodes.find(({ label }) => inBox(point, grown(label.box, NODE_MARGIN)));
  if (node) return { kind: "node", id: node.id };
  const touched = nearestArrow(scene, point, 2 / scale);
  if (touched) return touched;
  const badge = things.findLast(({ kind, at }) => kind === "face" && distance(point, at) <= BADGE_RADIUS);
  return badge ?? nearestArrow(scene, point, REACH / scale);
}

export function pick(scene: Scene, display: DisplayList, point: Point, scale: number): Target | undefined {
  const around = (): SceneFace | undefined => scene.faces.findLast(({ outline }) => inPolygon(point, outline));
  const gripped = grip(scene, display, point, scale);
  const face = gripped ? undefined : around();
  return face ? { kind: "face", id: face.id } : gripped;
}
