/** What the display lists of both views are made of. */
import type { Colour, Mark, Shape } from "../../../protocol/display";
import type { Label, Point, Rectangle } from "../../../protocol/scene";
import { boxAround, consecutive, pathData } from "../geometry";

type Stroke = Mark & { readonly kind: "stroke" };

export const stroke = (shape: Shape, colour: Colour, width: number, more: Partial<Stroke> = {}): Mark => ({
  kind: "stroke",
  shape,
  colour,
  width,
  ...more,
});

export const fill = (shape: Shape, colour: Colour, opacity?: number): Mark => ({
  kind: "fill",
  shape,
  colour,
  opacity,
});

export const text = (label: Label | undefined, colour: Colour = "ink"): Mark[] =>
  label && label.runs.length > 0 ? [{ kind: "text", label, colour }] : [];

export const rectangle = ({ x, y, width, height }: Rectangle, radius = 0): Shape => ({ x, y, width, height, radius });

export const disc = (centre: Point, radius: number): Shape =>
  rectangle(boxAround(centre, { width: 2 * radius, height: 2 * radius }), radius);

export const polyline = (points: readonly Point[]): string =>
  points.map((point, i) => pathData(i === 0 ? "M" : "L", point)).join("");

const HATCH_GAP = 7;

/** Diagonal lines across a polygon. They are fixed to the plane, so that those of overlapping polygons coincide. */
export function hatching(polygon: readonly Point[]): string {
  const sum = ({ x, y }: Point): number => x + y;
  const edges = consecutive([...polygon, ...polygon.slice(0, 1)]);
  const [first, last] = [Math.min(...polygon.map(sum)), Math.max(...polygon.map(sum))];
  let lines = "";
  for (let level = Math.ceil(first / HATCH_GAP) * HATCH_GAP; level < last; level += HATCH_GAP) {
    const crossings = edges
      .filter(([a, b]) => sum(a) > level !== sum(b) > level)
      .map(([a, b]) => a.x + ((b.x - a.x) * (level - sum(a))) / (sum(b) - sum(a)))
      .sort((a, b) => a - b);
    lines += crossings.map((x, i) => pathData(i % 2 === 0 ? "M" : "L", { x, y: level - x })).join("");
  }
  return lines;
}
