/** Puts each arrow's label beside it: on the outside of the diagram and halfway, unless something is there. */
import type { Rectangle, Side } from "../../protocol/scene";
import {
  boxAround,
  boxesMeet,
  centreOf,
  dot,
  facing,
  leftOf,
  mean,
  minus,
  padded,
  plus,
  pointOn,
  reach,
  tangentOn,
} from "./geometry";
import { type Line, lineMeetsBox } from "./route";

/** Between a label and its arrow. An iso's tilde stands on the other side. */
const GAP = 4;

const STOPS = [0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8];

export interface Spot {
  readonly side: Side;
  readonly at: number;
  readonly box: Rectangle;
}

export interface Labelling {
  readonly spots: ReadonlyMap<Line, Spot>;
  /** How many labels lie over a label or a node, or are about as near to another arrow as to their own. */
  readonly overlaps: number;
}

export function placeLabels(lines: readonly Line[], nodes: readonly Rectangle[]): Labelling {
  const spots = new Map<Line, Spot>();
  const adjacent = adjacency(lines);
  const overlapsAt = (line: Line, { box }: Spot): number => {
    if (line.setting.width === 0) return 0;
    const zone = padded(box, 2);
    let count = 0;
    for (const node of nodes) if (boxesMeet(zone, node)) count++;
    const own = padded(box, GAP + 2);
    for (const other of lines) if (lineMeetsBox(other, other === line ? box : own)) count++;
    for (const [other, spot] of spots) if (boxesMeet(own, spot.box) && other !== line && spot.box.width > 0) count++;
    return count;
  };
  const choose = (line: Line): number => {
    const outer = outerSide(line, adjacent);
    const sides: Side[] = [outer, outer === "left" ? "right" : "left"];
    let fewest = Infinity;
    for (const at of STOPS)
      for (const side of sides) {
        const spot = spotBeside(line, side, at);
        const count = overlapsAt(line, spot);
        if (count < fewest) spots.set(line, spot);
        fewest = Math.min(fewest, count);
        if (fewest === 0) return 0;
      }
    return fewest;
  };
  // Wide labels have the fewest places to go. A second round lets the early ones make way.
  const widestFirst = lines.toSorted((a, b) => b.setting.width - a.setting.width);
  const overlapping = (): Line[] =>
    [...spots].filter(([line, spot]) => overlapsAt(line, spot) > 0).map(([line]) => line);
  if (widestFirst.filter((line) => choose(line) > 0).length === 0) return { spots, overlaps: 0 };
  overlapping().forEach(choose);
  return { spots, overlaps: overlapping().length };
}

function adjacency(lines: readonly Line[]): Map<Rectangle, Rectangle[]> {
  const adjacent = new Map<Rectangle, Rectangle[]>();
  for (const { from, to } of lines) {
    adjacent.set(from, [...(adjacent.get(from) ?? []), to]);
    adjacent.set(to, [...(adjacent.get(to) ?? []), from]);
  }
  return adjacent;
}

/** The side away from the nodes near the arrow; failing that, above it or to its right. */
function outerSide({ route, curve, from, to }: Line, adjacent: ReadonlyMap<Rectangle, readonly Rectangle[]>): Side {
  if (route.kind !== "arc") return "left";
  if (route.bend !== 0) return route.bend > 0 ? "left" : "right";
  const normal = leftOf(tangentOn(curve, 0.5));
  const near = new Set([from, to]);
  for (let links = 0; links < 2; links++)
    for (const node of [...near]) for (const next of adjacent.get(node) ?? []) near.add(next);
  const lean = dot(normal, minus(mean([...near].map(centreOf)), centreOf(from)));
  if (Math.abs(lean) > 4) return lean > 0 ? "right" : "left";
  return normal.y < -0.01 || (normal.y < 0.01 && normal.x > 0) ? "left" : "right";
}

function spotBeside({ curve, setting }: Line, side: Side, at: number): Spot {
  const normal = plus({ x: 0, y: 0 }, leftOf(tangentOn(curve, at)), side === "left" ? 1 : -1);
  // Beside a slanted arrow the label's corner is what touches, and beside a level one its edge.
  const offset = facing(setting, normal);
  const centre = plus(plus(pointOn(curve, at), offset), normal, GAP + reach(setting, normal) - dot(offset, normal));
  return { side, at, box: boxAround(centre, setting) };
}
