/** Where things are while their nodes are away from their places: during a drag, and between two steps. */
import type { Curve, Point, Scene, SceneArrow, SceneFace } from "../../protocol/scene";
import { lookup } from "../lookup";
import { bearing, distance, minus, plus, times, turned } from "./geometry";

/** For some nodes, how far each is from where the scene has it. */
export type Offsets = ReadonlyMap<string, Point>;

export const NOWHERE: Point = { x: 0, y: 0 };

/** The offsets at which the new scene's nodes look as they did. */
export function offsetsFrom(before: Scene, displaced: Offsets, after: Scene): Offsets {
  const offsets = new Map<string, Point>();
  for (const { id, at } of after.nodes) {
    const old = lookup(before).nodes.get(id);
    const offset = old && minus(plus(old.at, displaced.get(id) ?? NOWHERE), at);
    if (offset && distance(offset, NOWHERE) > 0.5) offsets.set(id, offset);
  }
  return offsets;
}

/** The arrow's curve between its displaced ends, or nothing if they are in place. */
export function movedCurve(scene: Scene, offsets: Offsets, arrow: SceneArrow): Curve | undefined {
  if (!offsets.has(arrow.source) && !offsets.has(arrow.target)) return undefined;
  const at = (id: string): Point => lookup(scene).nodes.get(id)?.at ?? NOWHERE;
  const [source, target] = [at(arrow.source), at(arrow.target)];
  const newSource = plus(source, offsets.get(arrow.source) ?? NOWHERE);
  const newTarget = plus(target, offsets.get(arrow.target) ?? NOWHERE);
  const angle = bearing(newSource, newTarget) - bearing(source, target);
  const [a, b, c, d] = arrow.curve;
  // The ends keep their distance from the nodes, and the rest stretches.
  const start = plus(newSource, turned(minus(a, source), angle));
  const end = plus(newTarget, turned(minus(d, target), angle));
  const stretch = distance(start, end) / (distance(a, d) || 1);
  const handle = (from: Point, old: Point, control: Point): Point =>
    plus(from, times(turned(minus(control, old), angle), stretch));
  return [start, handle(start, a, b), handle(end, d, c), end];
}

export function nodesOf(scene: Scene, face: SceneFace): string[] {
  return [face.source, ...[...face.left, ...face.right].flatMap((id) => lookup(scene).arrows.get(id)?.target ?? [])];
}

/** Moves each point of a face with the nodes near it. */
export function faceWarp(scene: Scene, offsets: Offsets, face: SceneFace): (point: Point) => Point {
  const ids = offsets.size > 0 ? nodesOf(scene, face) : [];
  if (!ids.some((id) => offsets.has(id))) return (point) => point;
  const nodes = ids.flatMap((id) => lookup(scene).nodes.get(id) ?? []);
  return (point) => {
    let [sum, total] = [NOWHERE, 0];
    for (const { id, at } of nodes) {
      const weight = 1 / (distance(point, at) ** 3 + 1);
      [sum, total] = [plus(sum, times(offsets.get(id) ?? NOWHERE, weight)), total + weight];
    }
    return plus(point, times(sum, 1 / total));
  };
}
