/** The first placement: ELK's stress layout, turned square to the page and snapped to the grid. */
import type { ELK } from "elkjs/lib/elk-api";
import type { Point } from "../../../protocol/scene";
import { entry } from "../../category/terms";
import { bearing, degreesOf, distance, dot, leftOf, length, mean, minus, plus } from "../geometry";
import { type Board, neighbours, put, STEP, type Vertex } from "./board";
import { linkCost } from "./cost";

const EDGE_LENGTH = 100;

/** An iteration looks at every pair of nodes. This is about how many looks one layout may take. */
const WORK = 20_000;

/** Past this, ELK's table of distances alone takes much of a second, and `relax` stands in for it. */
const MOST_NODES = 80;

let loading: Promise<ELK> | undefined;

/** ELK is large, so only a process that draws loads it. */
function elk(): Promise<ELK> {
  return (loading ??= import("elkjs/lib/elk.bundled.js").then(({ default: Elk }) => new Elk()));
}

/** A point for each vertex of a connected board, with links about 1 long and mostly along the axes. */
export async function sketchWithElk(board: Board): Promise<Point[]> {
  const points = await stress(board);
  const byVertex = new Map(board.vertices.map((vertex, i) => [vertex, entry(points, i)]));
  const spans = board.links.map(({ from, to }) => minus(byVertex.get(to) ?? to, byVertex.get(from) ?? from));
  const unit =
    entry(
      spans.map(length).sort((a, b) => a - b),
      Math.floor(spans.length / 2),
    ) || 1;
  // Four times the angle is the same for all four sides of a square.
  const east = bearing(degreesOf(mean(spans.map((span) => bearing(4 * degreesOf(span))))) / 4);
  return points
    .map((point) => minus(point, entry(points, 0)))
    .map((point) => ({ x: dot(point, east) / unit, y: -dot(point, leftOf(east)) / unit }));
}

/** Gives every vertex a cell of its own, near its point in a sketch whose unit is this many steps. */
export function snap(board: Board, sketch: readonly Point[], steps: number): void {
  const taken = new Set<string>();
  board.vertices.forEach((vertex, i) => {
    const { x, y } = entry(sketch, i);
    const cell = { x: STEP * Math.round(x * steps), y: STEP * Math.round(y * steps) };
    while (taken.has(`${cell.x} ${cell.y}`)) [cell.x, cell.y] = [cell.x + 1, cell.y + 1];
    taken.add(`${cell.x} ${cell.y}`);
    put(vertex, cell);
  });
  turnUpright(board);
}

async function stress({ vertices, links }: Board): Promise<Point[]> {
  const start = roughPlacement(vertices);
  if (vertices.length > MOST_NODES) return relax(vertices, start);
  const names = new Map(vertices.map((vertex, i) => [vertex, `n${i}`]));
  const name = (vertex: Vertex): string => names.get(vertex) ?? "";
  const graph = await (
    await elk()
  ).layout({
    id: "diagram",
    layoutOptions: {
      "elk.algorithm": "stress",
      "elk.stress.desiredEdgeLength": `${EDGE_LENGTH}`,
      "elk.stress.iterationLimit": `${Math.min(40, Math.ceil(WORK / vertices.length ** 2))}`,
      // ELK then starts from our points, and not from a force layout that takes most of its time.
      "elk.interactive": "true",
    },
    children: vertices.map((vertex, i) => ({ id: name(vertex), width: 1, height: 1, ...entry(start, i) })),
    edges: links.map(({ from, to }, i) => ({ id: `e${i}`, sources: [name(from)], targets: [name(to)] })),
  });
  return (graph.children ?? []).map(({ x = 0, y = 0 }) => ({ x, y }));
}

/** The distances in links to about this many of the nearest vertices, nearest first. */
function hopsFrom(start: Vertex, most = Infinity): Map<Vertex, number> {
  const hops = new Map([[start, 0]]);
  for (const [vertex, count] of hops)
    for (const next of neighbours(vertex)) if (!hops.has(next) && hops.size < most) hops.set(next, count + 1);
  return hops;
}

/**
 * One axis runs between two vertices that are far apart, and the other between the ends of the line
 * halfway between those. That unfolds a mesh well enough to start from.
 */
function roughPlacement(vertices: readonly Vertex[]): Point[] {
  const axisThrough = (some: readonly Vertex[]): ((vertex: Vertex) => number) => {
    const farthest = (hops: ReadonlyMap<Vertex, number>): Vertex =>
      some.reduce((a, b) => ((hops.get(b) ?? 0) > (hops.get(a) ?? 0) ? b : a));
    const fromStart = hopsFrom(farthest(hopsFrom(entry(some, 0))));
    const fromEnd = hopsFrom(farthest(fromStart));
    return (vertex) => ((fromStart.get(vertex) ?? 0) - (fromEnd.get(vertex) ?? 0)) / 2;
  };
  const x = axisThrough(vertices);
  const y = axisThrough(vertices.filter((vertex) => Math.abs(x(vertex)) < 1));
  // The nudge keeps any two from starting at one point.
  return vertices.map((vertex, i) =>
    plus({ x: EDGE_LENGTH * x(vertex), y: EDGE_LENGTH * y(vertex) }, bearing(137.5 * i), 10),
  );
}

/** Stress majorisation, in which each vertex heeds only those a few links away. */
function relax(vertices: readonly Vertex[], start: readonly Point[]): Point[] {
  const points = new Map(vertices.map((vertex, i) => [vertex, { ...entry(start, i) }]));
  const springs = [...points].map(([vertex, point]) => ({
    point,
    near: [...hopsFrom(vertex, 40)].slice(1).map(([other, hops]) => ({ other: points.get(other) ?? point, hops })),
  }));
  for (let round = 0; round < 60; round++)
    for (const { point, near } of springs) {
      let [x, y, total] = [0, 0, 0];
      for (const { other, hops } of near) {
        const stretch = (EDGE_LENGTH * hops) / (distance(point, other) || 1);
        x += (other.x + stretch * (point.x - other.x)) / hops ** 2;
        y += (other.y + stretch * (point.y - other.y)) / hops ** 2;
        total += 1 / hops ** 2;
      }
      [point.x, point.y] = [x / total, y / total];
    }
  return [...points.values()];
}

/** Of the grid's eight symmetries, applies the one under which most arrows run right and down. */
function turnUpright({ vertices, links }: Board): void {
  let best = { cost: Infinity, points: [] as Point[] };
  for (let step = 0; step < 8; step++) {
    // These two reflections, in turn, pass through all eight.
    for (const vertex of vertices) put(vertex, step % 2 ? { x: vertex.y, y: vertex.x } : { x: -vertex.x, y: vertex.y });
    const cost = links.reduce((sum, link) => sum + linkCost(link), 0);
    if (cost < best.cost) best = { cost, points: vertices.map(({ x, y }) => ({ x, y })) };
  }
  vertices.forEach((vertex, i) => put(vertex, entry(best.points, i)));
}
