import type { Rectangle, Curve, Point } from "../../protocol/scene";

export const plus = (a: Point, b: Point): Point => ({ x: a.x + b.x, y: a.y + b.y });
export const minus = (a: Point, b: Point): Point => ({ x: a.x - b.x, y: a.y - b.y });
export const times = ({ x, y }: Point, factor: number): Point => ({ x: x * factor, y: y * factor });
export const between = (a: Point, b: Point, share: number): Point => plus(a, times(minus(b, a), share));
export const distance = (a: Point, b: Point): number => Math.hypot(a.x - b.x, a.y - b.y);
export const bearing = (from: Point, to: Point): number => Math.atan2(to.y - from.y, to.x - from.x);

export function turned({ x, y }: Point, angle: number): Point {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return { x: x * cos - y * sin, y: x * sin + y * cos };
}

export function along([a, b, c, d]: Curve, share: number): Point {
  const [ab, bc, cd] = [between(a, b, share), between(b, c, share), between(c, d, share)];
  return between(between(ab, bc, share), between(bc, cd, share), share);
}

export const middleOf = ({ x, y, width, height }: Rectangle): Point => ({ x: x + width / 2, y: y + height / 2 });

export function grown({ x, y, width, height }: Rectangle, margin: number): Rectangle {
  return { x: x - margin, y: y - margin, width: width + 2 * margin, height: height + 2 * margin };
}

export function inBox(point: Point, { x, y, width, height }: Rectangle): boolean {
  return point.x >= x && point.x <= x + width && point.y >= y && point.y <= y + height;
}

export function inPolygon({ x, y }: Point, corners: readonly Point[]): boolean {
  let inside = false;
  for (const [i, a] of corners.entries()) {
    const b = corners.at(i - 1) ?? a;
    if (a.y > y !== b.y > y && x < a.x + ((y - a.y) * (b.x - a.x)) / (b.y - a.y)) inside = !inside;
  }
  return inside;
}

function distanceToSegment(point: Point, a: Point, b: Point): number {
  const [side, offset] = [minus(b, a), minus(point, a)];
  const share = (offset.x * side.x + offset.y * side.y) / (side.x ** 2 + side.y ** 2 || 1);
  return distance(point, between(a, b, Math.min(1, Math.max(0, share))));
}

const CHORDS = 8;

export function distanceToCurve(point: Point, curve: Curve): number {
  let least = Infinity;
  for (let i = 0; i < CHORDS; i++)
    least = Math.min(least, distanceToSegment(point, along(curve, i / CHORDS), along(curve, (i + 1) / CHORDS)));
  return least;
}
