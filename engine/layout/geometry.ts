import type { Rectangle, Curve, Point } from "../../protocol/scene";

export const plus = (a: Point, b: Point, times = 1): Point => ({ x: a.x + times * b.x, y: a.y + times * b.y });
export const minus = (a: Point, b: Point): Point => plus(a, b, -1);
export const between = (a: Point, b: Point, t: number): Point => plus(a, minus(b, a), t);
export const dot = (a: Point, b: Point): number => a.x * b.x + a.y * b.y;
export const length = (v: Point): number => Math.sqrt(dot(v, v));
export const distance = (a: Point, b: Point): number => length(minus(a, b));

/** The direction from one point to another; east if they coincide. */
export function direction(from: Point, to: Point): Point {
  const size = distance(from, to);
  return size === 0 ? { x: 1, y: 0 } : { x: (to.x - from.x) / size, y: (to.y - from.y) / size };
}

/** A quarter turn to the left, as seen on the page. */
export const leftOf = ({ x, y }: Point): Point => ({ x: y, y: -x });

/** The direction that lies this many degrees anticlockwise from east, as seen on the page. */
export function bearing(degrees: number): Point {
  return { x: Math.cos((degrees * Math.PI) / 180), y: -Math.sin((degrees * Math.PI) / 180) };
}

export const degreesOf = ({ x, y }: Point): number => (Math.atan2(-y, x) * 180) / Math.PI;

/** Positive when a, b, c turn clockwise on the page, and 0 when they are in line. */
export function turn(a: Point, b: Point, c: Point): number {
  return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

/** Whether two segments meet at a point inside both. */
export function segmentsCross(a: Point, b: Point, c: Point, d: Point): boolean {
  return turn(a, b, c) * turn(a, b, d) < 0 && turn(c, d, a) * turn(c, d, b) < 0;
}

export function distanceToSegment(p: Point, a: Point, b: Point): number {
  const dx = b.x - a.x;
  const dy = b.y - a.y;
  const t = Math.max(0, Math.min(1, ((p.x - a.x) * dx + (p.y - a.y) * dy) / (dx * dx + dy * dy || 1)));
  return Math.sqrt((a.x + t * dx - p.x) ** 2 + (a.y + t * dy - p.y) ** 2);
}

/** Each element with the next. */
export function consecutive<T>(items: readonly T[]): [T, T][] {
  return items.slice(1).map((item, i) => [items[i] as T, item]);
}

export function insidePolygon(p: Point, polygon: readonly Point[]): boolean {
  let inside = false;
  let a = polygon.at(-1) ?? p;
  for (const b of polygon) {
    if (a.y > p.y !== b.y > p.y && p.x < a.x + ((b.x - a.x) * (p.y - a.y)) / (b.y - a.y)) inside = !inside;
    a = b;
  }
  return inside;
}

/** Positive for a polygon that runs clockwise on the page. */
export function signedArea(polygon: readonly Point[]): number {
  let twice = 0;
  let a = polygon.at(-1) ?? { x: 0, y: 0 };
  for (const b of polygon) {
    twice += a.x * b.y - b.x * a.y;
    a = b;
  }
  return twice / 2;
}

export function mean(points: readonly Point[]): Point {
  return points.reduce((sum, point) => plus(sum, point, 1 / points.length), { x: 0, y: 0 });
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

export function boxAround({ x, y }: Point, { width, height }: Size): Rectangle {
  return { x: x - width / 2, y: y - height / 2, width, height };
}

export const centreOf = (box: Rectangle): Point => ({ x: box.x + box.width / 2, y: box.y + box.height / 2 });

export function padded({ x, y, width, height }: Rectangle, margin: number): Rectangle {
  return { x: x - margin, y: y - margin, width: width + 2 * margin, height: height + 2 * margin };
}

/** The smallest box that holds all these points and boxes. */
export function hull(parts: readonly (Point & Partial<Size>)[]): Rectangle {
  if (parts.length === 0) return { x: 0, y: 0, width: 0, height: 0 };
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const { x, y, width = 0, height = 0 } of parts) {
    left = Math.min(left, x);
    top = Math.min(top, y);
    right = Math.max(right, x + width);
    bottom = Math.max(bottom, y + height);
  }
  return { x: left, y: top, width: right - left, height: bottom - top };
}

export function contains(box: Rectangle, { x, y }: Point): boolean {
  return x >= box.x && x <= box.x + box.width && y >= box.y && y <= box.y + box.height;
}

/** Boxes that only touch count as meeting, so that a level line's flat box meets what it should. */
export function boxesMeet(a: Rectangle, b: Rectangle): boolean {
  return a.x <= b.x + b.width && b.x <= a.x + a.width && a.y <= b.y + b.height && b.y <= a.y + a.height;
}

/** How far a box of this size reaches from its centre, measured along a direction. */
export function reach({ width, height }: Size, along: Point): number {
  return (Math.abs(along.x) * width + Math.abs(along.y) * height) / 2;
}

/** The point at which a ray from the box's centre leaves it. */
export function exit(box: Rectangle, along: Point): Point {
  return plus(centreOf(box), along, Math.min(box.width / Math.abs(along.x), box.height / Math.abs(along.y)) / 2);
}

/** From a box's centre to the part of its border that faces this way: an edge's middle, a corner, or in between. */
export function facing({ width, height }: Size, along: Point): Point {
  const clamp = (value: number): number => Math.max(-1, Math.min(1, 1.5 * value));
  return { x: (clamp(along.x) * width) / 2, y: (clamp(along.y) * height) / 2 };
}

export function segmentMeetsBox(a: Point, b: Point, box: Rectangle): boolean {
  if (Math.max(a.x, b.x) < box.x || Math.min(a.x, b.x) > box.x + box.width) return false;
  if (Math.max(a.y, b.y) < box.y || Math.min(a.y, b.y) > box.y + box.height) return false;
  const across = leftOf(minus(b, a));
  return Math.abs(dot(across, minus(centreOf(box), a))) <= reach(box, across);
}

/** The curve's polar form. It gives points when its arguments agree, and else the control points of parts. */
function blossom([a, b, c, d]: Curve, r: number, s: number, t: number): Point {
  const wa = (1 - r) * (1 - s) * (1 - t);
  const wb = r * (1 - s) * (1 - t) + (1 - r) * s * (1 - t) + (1 - r) * (1 - s) * t;
  const wd = r * s * t;
  const wc = 1 - wa - wb - wd;
  return { x: wa * a.x + wb * b.x + wc * c.x + wd * d.x, y: wa * a.y + wb * b.y + wc * c.y + wd * d.y };
}

export const pointOn = (curve: Curve, t: number): Point => blossom(curve, t, t, t);

export const tangentOn = (curve: Curve, t: number): Point =>
  direction(blossom(curve, t, t, 0), blossom(curve, t, t, 1));

export function partOf(curve: Curve, s: number, t: number): Curve {
  return [blossom(curve, s, s, s), blossom(curve, s, s, t), blossom(curve, s, t, t), blossom(curve, t, t, t)];
}

/** The curve as a chain of this many segments. */
export function flatten(curve: Curve, segments: number): Point[] {
  return Array.from({ length: segments + 1 }, (_, i) => pointOn(curve, i / segments));
}

/** A length as SVG and LaTeX files hold it. */
export const rounded = (value: number): number => Math.round(value * 100) / 100 + 0;

/** SVG path data: one command with its points. */
export function pathData(command: "M" | "L" | "Q" | "C", ...points: readonly Point[]): string {
  return command + points.map(({ x, y }) => `${rounded(x)} ${rounded(y)}`).join(" ");
}
