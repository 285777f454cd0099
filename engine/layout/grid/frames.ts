/** The ways to draw a face's border as a rectangle, which is how books draw a long equation. */
import type { Point } from "../../../protocol/scene";
import { STEP } from "./board";

/** Past this many vertices only rectangles with nearly equal opposite sides are tried. */
const FEW = 12;
/** Past this many, only those that are nearly square. */
const MANY = 30;

/**
 * A point for each vertex of a ring, in its order. The first vertex is at the top left, and the ring
 * runs round either way. `scale` leaves room inside.
 */
export function rectangles(count: number, scale: number): Point[][] {
  const found: Point[][] = [];
  const slack = count <= FEW ? count : 1;
  const tops = count <= MANY ? Array.from({ length: count - 3 }, (_, i) => i + 1) : [Math.ceil(count / 4)];
  for (const top of tops)
    for (let bottom = Math.max(1, top - slack); bottom <= top + slack; bottom++)
      for (let right = 1; top + right + bottom < count; right++) {
        const left = count - top - right - bottom;
        if (Math.abs(left - right) > slack) continue;
        const points = rectangle([top, right, bottom, left], scale);
        found.push(
          points,
          points.map(({ x, y }) => ({ x: y, y: x })),
        );
      }
  return found;
}

/** From the number of links on each side, clockwise from the top. */
function rectangle([top, right, bottom, left]: readonly [number, number, number, number], scale: number): Point[] {
  const width = Math.max(top, bottom) + scale - 1;
  const height = Math.max(left, right) + scale - 1;
  const stops = (links: number, extent: number): number[] =>
    Array.from({ length: links }, (_, i) => Math.round((STEP * extent * i) / links));
  return [
    ...stops(top, width).map((x) => ({ x, y: 0 })),
    ...stops(right, height).map((y) => ({ x: STEP * width, y })),
    ...stops(bottom, width).map((x) => ({ x: STEP * width - x, y: STEP * height })),
    ...stops(left, height).map((y) => ({ x: 0, y: STEP * height - y })),
  ];
}
