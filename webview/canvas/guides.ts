/** What a drag in progress would do if it ended now. */
import type { Mark, Shape } from "../../protocol/display";
import type { Grid, Point } from "../../protocol/scene";
import { bearing, grown, plus, turned } from "./geometry";

const polyline = (points: readonly Point[]): string => `M${points.map(({ x, y }) => `${x} ${y}`).join("L")}`;

const disc = (centre: Point, radius: number): Shape => ({
  ...grown({ ...centre, width: 0, height: 0 }, radius),
  radius,
});

const line = (shape: Shape, dash?: readonly number[]): Mark => ({
  kind: "stroke",
  shape,
  colour: "selected",
  width: 1.4,
  dash,
});

/** The cell that a node would land in, and those around it. */
export function snapGuide(at: Point, { width, height }: Grid): Mark[] {
  const around = [-2, -1, 0, 1, 2];
  const cells = around.flatMap((column) => around.map((row) => plus(at, { x: column * width, y: row * height })));
  const dots = cells.map((cell): Mark => ({ kind: "fill", shape: disc(cell, 1.5), colour: "faint" }));
  return [...dots, line(disc(at, 13), [3, 4])];
}

export function lassoGuide(loop: readonly Point[]): Mark[] {
  const shape = `${polyline(loop)}Z`;
  return [{ kind: "fill", shape, colour: "selected", opacity: 0.08 }, line(shape, [4, 4])];
}

export function linkGuide(kind: "draw" | "merge", from: Point, to: Point): Mark[] {
  const barb = (side: number): Point => plus(to, turned({ x: -6, y: 4 * side }, bearing(from, to)));
  return [line(polyline([from, to]), [5, 5]), line(kind === "draw" ? polyline([barb(-1), to, barb(1)]) : disc(to, 5))];
}
