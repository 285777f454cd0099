/** The first placement: ELK's stress layout, turned square to the page and snapped to the grid. */
import type { ELK } from "elkjs/lib/elk-api";
import type { Point } from "../../../protocol/scene";
import { entry } from "../../category/terms";
import { bearing, degreesOf, dot, leftOf, mean, minus } from "../geometry";
import { type Board, neighbours, put, STEP, type Vertex } from "./board";
import { linkCost } from "./cost";

const EDGE_LENGTH = 100;

/** An iteration looks at every pair of nodes. This is about how many looks one layout may take. */
const WORK = 20_000;

/** Past this, ELK's table of distances alone takes much of a second, and its starting points must do. */
const MOST_NODES = 80;

let loading: Promise<ELK> | undefined;

/** ELK is large, so only a process that draws loads it. */
function elk(): Promise<ELK> {
  return (loading ??= import("elkjs/lib/elk.bundled.js").then(({ default: Elk }) => new Elk()));
}

/** Gives every vertex of a connected board a cell of its own. */
export async function placeWithElk(board: Board): Promise<void> {
  const points = squared(board, await stress(board));
  const taken = new Set<string>();
  board.vertices.forEach((vertex, i) => {
    const { x, y } = minus(entry(points, i), entry(points, 0));
    const cell = { x: STEP * Math.round(x / EDGE_LENGTH), y: STEP * Math.round(y / EDGE_LENGTH) };
    while (taken.has(`${cell.x} ${cell.y}`)) [cell.x, cell.y] = [cell.x + 1, cell.y + 1];
    taken.add(`${cell.x} ${cell.y}`);
    put(vertex, cell);
  });
  turnUpright(board);
}

async function stress({ vertices, links }: Board): Promise<Point[]> {
  const start = roughPlacement(vertices);
  if (vertices.length > MOST_NODES) return start;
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

function hopsFrom(start: Vertex): Map<Vertex, number> {
  const hops = new Map([[start, 0]]);
  for (const [vertex, count] of hops)
    for (const next of neighbours(vertex)) if (!hops.has(next)) hops.set(next, count + 1);
  return hops;
}

/** Each axis runs between two vertices that are far apart, which unfolds a mesh well enough to start from. */
function roughPlacement(vertices: readonly Vertex[]): Point[] {
  const poles = [hopsFrom(entry(vertices, 0))];
  const hops = (vertex: Vertex): number[] => poles.map((pole) => pole.get(vertex) ?? 0);
  const remoteness = (vertex: Vertex): number => hops(vertex).reduce((product, count) => product * count, 1);
  while (poles.length < 4) poles.push(hopsFrom(vertices.reduce((a, b) => (remoteness(b) > remoteness(a) ? b : a))));
  return vertices.map((vertex, i) => {
    const [a = 0, b = 0, c = 0, d = 0] = hops(vertex);
    // No two may start at one point.
    const nudge = bearing(137.5 * i);
    return { x: (EDGE_LENGTH * (a - b)) / 2 + 10 * nudge.x, y: (EDGE_LENGTH * (c - d)) / 2 + 10 * nudge.y };
  });
}

/** Turns the points so that the links lie along the axes, as nearly as they can. */
function squared({ vertices, links }: Board, points: readonly Point[]): Point[] {
  const at = (vertex: Vertex): Point => entry(points, vertices.indexOf(vertex));
  // Four times the angle is the same for all four sides of a square.
  const tilt = degreesOf(mean(links.map(({ from, to }) => bearing(4 * degreesOf(minus(at(to), at(from))))))) / 4;
  const east = bearing(tilt);
  return points.map((point) => ({ x: dot(point, east), y: -dot(point, leftOf(east)) }));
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
