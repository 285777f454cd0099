/** A disc on the integer grid, and how far it is from the way a book would draw it. */
import type { Point } from "../../../protocol/scene";
import { entry } from "../../category/terms";
import { distanceToSegment, segmentsCross, signedArea, turn } from "../geometry";
import { bundlesOf, type Disc, type Edge, isBigon, type Region, type Vertex, verticesOf } from "./disc";
import type { Successors } from "./dominance";

export interface Spot {
  x: number;
  y: number;
  readonly vertex: Vertex;
  readonly links: Link[];
  readonly rings: Ring[];
}

/** A bundle of edges, as one straight line. */
export interface Link {
  readonly from: Spot;
  readonly to: Spot;
  readonly edges: readonly Edge[];
  readonly onBorder: boolean;
}

/** The corners of a region, clockwise. */
export interface Ring {
  readonly spots: readonly Spot[];
  readonly isBorder: boolean;
}

export interface Figure {
  readonly spots: readonly Spot[];
  readonly links: readonly Link[];
  readonly rings: readonly Ring[];
  readonly target: Spot;
  readonly successors: Successors;
  /** About how many pixels a column needs for its labels, over how many a row needs. */
  readonly aspect: number;
}

export function figureOf(disc: Disc, aspect: number): Figure {
  const source = entry(disc.border.left, 0).from;
  const vertices = [...new Set([source, ...verticesOf(disc)])];
  const spots = vertices.map((vertex): Spot => ({ x: 0, y: 0, vertex, links: [], rings: [] }));
  const numbers = new Map(vertices.map((vertex, i) => [vertex, i]));
  const spotOf = (vertex: Vertex): Spot => entry(spots, numbers.get(vertex) ?? -1);
  const outer = new Set([...disc.border.left, ...disc.border.right]);
  const links = bundlesOf(disc).map((edges): Link => {
    const { from, to } = entry(edges, 0);
    return { from: spotOf(from), to: spotOf(to), edges, onBorder: edges.some((edge) => outer.has(edge)) };
  });
  const ringOf = (region: Region): Ring => ({
    spots: [...region.left.map(({ from }) => from), ...region.right.map(({ to }) => to).reverse()].map(spotOf),
    isBorder: region === disc.border,
  });
  const tiles = disc.tiles.filter((tile) => !isBigon(tile));
  const rings = [...tiles, ...(tiles.length > 1 ? [disc.border] : [])].map(ringOf);
  for (const link of links) for (const spot of [link.from, link.to]) spot.links.push(link);
  for (const ring of rings) for (const spot of new Set(ring.spots)) spot.rings.push(ring);
  const successors = spots.map((spot) =>
    spot.links.filter(({ from }) => from === spot).map(({ to }) => numbers.get(to.vertex) ?? 0),
  );
  const target = spotOf(entry(disc.border.left, disc.border.left.length - 1).to);
  return { spots, links, rings, target, successors, aspect };
}

export const pointsOf = ({ spots }: Figure): Point[] => spots.map(({ x, y }) => ({ x, y }));

export function moveTo({ spots }: Figure, points: readonly Point[]): void {
  spots.forEach((spot, i) => Object.assign(spot, entry(points, i)));
}

/** The cost of each crossing, of a vertex on a line, and of a region that is flat or turned over. */
export const FAULT = 7;

/** Right and down are free, and the diagonal between them is cheap. */
export function linkCost({ from, to, onBorder, edges }: Link): number {
  const dx = to.x - from.x;
  const dy = to.y - from.y;
  const across = Math.abs(dx);
  const down = Math.abs(dy);
  const backwards = (dx < 0 ? 1.1 : 0) + (dy < 0 ? 1.3 : 0);
  // A fan has its labels between its arrows, and is narrow only if it lies level.
  const fan = dy === 0 ? 0 : 0.5 * (edges.length - 1) ** 2 * (dx === 0 ? 2 : 1);
  if (dx === 0 || dy === 0) return fan + 2 * backwards + 0.15 * (across + down);
  return fan + (onBorder ? 1.5 : 0.8) + backwards + 0.2 * (across + down) + 0.25 * Math.abs(across - down);
}

/** Regions should be convex, with no corner too sharp to hold a label. */
export function ringCost({ spots, isBorder }: Ring, aspect: number): number {
  let cost = isBorder || signedArea(spots) > 0 ? 0 : FAULT;
  let a = entry(spots, spots.length - 2);
  let b = entry(spots, spots.length - 1);
  for (const c of spots) {
    const bend = turn(a, b, c);
    if (bend < 0) cost += isBorder ? 0.8 : 1.6;
    const along = aspect * aspect * (a.x - b.x) * (c.x - b.x) + (a.y - b.y) * (c.y - b.y);
    // The tangent of the angle at b is aspect × bend / along.
    if (!isBorder && bend > 0 && along > 0) cost += 7 * Math.max(0, 0.45 - (aspect * bend) / along);
    a = b;
    b = c;
  }
  return cost;
}

/** In rows: how much of a picture a window shows at full size. */
const WINDOW = { width: 11, height: 8 };

/** A picture should be small, and have its source at the top left and its target at the bottom right. */
export function sizeCost({ spots, target, aspect }: Figure): number {
  let [left, right, top, bottom] = [Infinity, -Infinity, Infinity, -Infinity];
  for (const { x, y } of spots) {
    left = Math.min(left, x);
    right = Math.max(right, x);
    top = Math.min(top, y);
    bottom = Math.max(bottom, y);
  }
  const [width, height] = [(right - left) * aspect, bottom - top];
  const overflow = Math.max(0, width + aspect - WINDOW.width) + Math.max(0, height + 1 - WINDOW.height);
  const source = entry(spots, 0);
  const astray = 2 * (source.x - left + source.y - top) + 1.5 * Math.min(1, right - target.x + bottom - target.y);
  return 0.25 * width + 0.55 * height + 1.5 * overflow + astray;
}

/** In cells: a vertex nearer than this to a line lies on it, and one within twice as much is crowded. */
const TOUCHING = 0.3;

function clearanceCost(spot: Spot, { from, to }: Link): number {
  if (spot === from || spot === to) return 0;
  if ((spot.x < from.x && spot.x < to.x) || (spot.x > from.x && spot.x > to.x)) return 0;
  if ((spot.y < from.y && spot.y < to.y) || (spot.y > from.y && spot.y > to.y)) return 0;
  const room = distanceToSegment(spot, from, to);
  return room < TOUCHING ? FAULT : room < 2 * TOUCHING ? 1.5 : 0;
}

const crosses = (a: Link, b: Link): boolean => segmentsCross(a.from, a.to, b.from, b.to);

/** The cost of all crossings and near misses in which one of these spots or links takes part. */
export function conflictCost(figure: Figure, spots: readonly Spot[], links: readonly Link[]): number {
  let cost = 0;
  for (const other of figure.links) {
    const isOwn = links.includes(other);
    for (const link of links) if (crosses(link, other)) cost += isOwn ? FAULT / 2 : FAULT;
    for (const spot of isOwn ? figure.spots : spots) cost += clearanceCost(spot, other);
  }
  return cost;
}

export function totalCost(figure: Figure): number {
  const { spots, links, rings, aspect } = figure;
  return (
    links.reduce((sum, link) => sum + linkCost(link), 0) +
    rings.reduce((sum, ring) => sum + ringCost(ring, aspect), 0) +
    sizeCost(figure) +
    conflictCost(figure, spots, links)
  );
}

/** The links that keep the figure from being a drawing of its disc. With none, the regions tile it. */
export function faultyLinks({ spots, links, rings }: Figure): Link[] {
  const flipped = new Set(rings.filter((ring) => !ring.isBorder && signedArea(ring.spots) <= 0));
  return links.filter(
    (link) =>
      links.some((other) => crosses(link, other)) ||
      spots.some((spot) => clearanceCost(spot, link) === FAULT) ||
      (link.from.x === link.to.x && link.from.y === link.to.y) ||
      link.from.rings.some((ring) => flipped.has(ring) && link.to.rings.includes(ring)),
  );
}
