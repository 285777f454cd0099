/** Gives the vertices of one disc their places on the integer grid. */
import type { Point } from "../../../protocol/scene";
import { entry } from "../../category/terms";
import { hull } from "../geometry";
import { anneal, type Placement } from "./anneal";
import { type Disc, subdivide, type Vertex } from "./disc";
import { descendants, dominanceDrawing } from "./dominance";
import { faultyLinks, type Figure, figureOf, type Link, moveTo, pointsOf, totalCost } from "./figure";

/** A larger figure stays as it is constructed. */
const MOST_ANNEALED = 90;

/** Effort is counted in steps, never in time, so that the result does not depend on the machine. */
const stepsFor = (vertices: number): number => Math.min(60 * vertices ** 2, 30_000);
const RUNS = 3;

/** In cells, of which the side of a square spans two. It may add identities to the disc. */
export function shape(disc: Disc, aspect: number): Map<Vertex, Point> {
  const standard = standardPolygon(disc);
  if (standard) return standard;
  let figure = figureOf(disc, aspect);
  const subdivideAll = (links: readonly Link[]): void => {
    for (const { edges } of links) subdivide(disc, edges);
    figure = figureOf(disc, aspect);
  };
  // Two straight lines between the same vertices would coincide.
  subdivideAll(figure.links.filter((link) => link.from.links.find(({ to }) => to === link.to) !== link));
  let best = search(figure);
  if (!best) {
    const faulty = faultyLinks(figure);
    subdivideAll(transitiveLinks(figure).filter((link) => faulty.includes(link)));
    best = search(figure);
  }
  if (!best) {
    // Now the dominance drawing itself has no crossing.
    subdivideAll(transitiveLinks(figure));
    best = search(figure);
  }
  const points = best?.points ?? dominanceDrawing(figure.successors);
  const corner = hull(points);
  const cell = ({ x, y }: Point): Point => ({ x: 2 * (x - corner.x), y: 2 * (y - corner.y) });
  return new Map(figure.spots.map(({ vertex }, i) => [vertex, cell(entry(points, i))]));
}

function search(figure: Figure): Placement | undefined {
  const start = dominanceDrawing(figure.successors);
  const count = figure.spots.length;
  moveTo(figure, start);
  if (count > MOST_ANNEALED)
    return faultyLinks(figure).length > 0 ? undefined : { points: pointsOf(figure), cost: totalCost(figure) };
  let best: Placement | undefined;
  for (let seed = 1; seed <= RUNS; seed++) {
    moveTo(figure, start);
    const next = anneal(figure, stepsFor(count), seed);
    if (next && next.cost < (best?.cost ?? Infinity) - 1e-6) best = next;
  }
  return best;
}

function transitiveLinks({ links, spots, successors }: Figure): Link[] {
  return links.filter(({ from, to }) => {
    const target = spots.indexOf(to);
    const others = entry(successors, spots.indexOf(from)).filter((next) => next !== target);
    return others.length > 0 && descendants(successors, others).has(target);
  });
}

type Side = readonly (readonly [x: number, y: number])[];

/** By the lengths of their sides, the faces that books always draw in one way: bigon, triangle, square and pentagon. */
// prettier-ignore
const POLYGONS: Readonly<Record<string, readonly [Side, Side]>> = {
  "1 1": [[[0, 0], [2, 0]], [[0, 0], [2, 0]]],
  "2 1": [[[0, 0], [2, 0], [2, 2]], [[0, 0], [2, 2]]],
  "2 2": [[[0, 0], [2, 0], [2, 2]], [[0, 0], [0, 2], [2, 2]]],
  "2 3": [[[0, 2], [2, 0], [4, 2]], [[0, 2], [1, 4], [3, 4], [4, 2]]],
};

function standardPolygon({ tiles, border: { left, right } }: Disc): Map<Vertex, Point> | undefined {
  if (tiles.length !== 1 || left.some((edge) => right.includes(edge))) return undefined;
  const sides = POLYGONS[`${left.length} ${right.length}`] ? [left, right] : [right, left];
  const corners = POLYGONS[sides.map(({ length }) => length).join(" ")];
  if (!corners) return undefined;
  const places = sides.flatMap((side, i) =>
    entry(corners, i).map(([x, y], at) => [side[at]?.from ?? entry(side, at - 1).to, { x, y }] as const),
  );
  return new Map(places);
}
