/** Where a chain of diagrams is broken into lines. */
import type { Point } from "../../../protocol/scene";
import type { Size } from "../geometry";
import { SMALLEST_SCALE } from "./sizes";

/** In pixels. Across a page of 15 cm, a line of this width has no label under 7 pt. */
const PAGE_WIDTH = 780;

function broken(widths: readonly number[], pitch: number, limit: number): Point[] {
  let next: Point = { x: 0, y: 0 };
  return widths.map((width) => {
    const corner = next.x > 0 && next.x + width > limit ? { x: 0, y: next.y + pitch } : next;
    next = { ...corner, x: corner.x + width };
    return corner;
  });
}

/**
 * The corner of each link of a chain, whose lines are `pitch` apart. In a window, the lines are those that let the chain
 * be shown largest. If it is too small to read even then, they are as wide as the window, which scrolls.
 */
export function breakLines(widths: readonly number[], pitch: number, window?: Size): Point[] {
  if (widths.length <= 2) return broken(widths, pitch, Infinity);
  if (!window) return broken(widths, pitch, PAGE_WIDTH);
  const scaleOf = (corners: readonly Point[]): number => {
    const width = Math.max(...corners.map(({ x }, i) => x + (widths[i] ?? 0)));
    return Math.min(window.width / width, window.height / ((corners.at(-1)?.y ?? 0) + pitch));
  };
  const scales = Array.from({ length: 12 }, (_, i) => SMALLEST_SCALE * (1 + i / 10));
  const [widest = [], ...narrower] = scales.map((scale) => broken(widths, pitch, window.width / scale));
  return narrower.reduce(
    (best, next) => (scaleOf(next) > Math.max(SMALLEST_SCALE, scaleOf(best)) ? next : best),
    widest,
  );
}
