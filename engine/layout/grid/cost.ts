/**
 * Taste, as a number: how far a placement is from what a book would print. A square whose arrows
 * run right and down costs next to nothing. Every term involves a few vertices and counts once
 * all of them are placed, so that moving one vertex changes only its own `costAt`.
 */
import type { Point } from "../../../protocol/scene";
import {
  boxesMeet,
  contains,
  distanceToSegment,
  hull,
  insidePolygon,
  padded,
  segmentsCross,
  signedArea,
  turn,
} from "../geometry";
import { across, type Board, type Link, type Ring, STEP, type Vertex } from "./board";

/** What a crossing costs. Only a node on another node or on an arrow costs more. */
export const CROSSING = 40;
const COLLISION = 1000;
const NODE_ON_ARROW = 60;
const CRAMPED = 8;
const TRESPASS = 20;
const BEND = 0.25;
const BENT_ROW = 12;
const UPRIGHT_ROW = 2;
const DENT = 1;
const NOT_A_SQUARE = 3.5;
const TRAPEZIUM = 0.9;
const NODE_IN_FACE = 0.8;
const LEFT_SIDE_BELOW = 0.1;
const START_NOT_ON_TOP = 0.5;
const UNLIKE_ITS_SOURCE = 3;

/** In pixels. */
const ROOMY_CELL = 90;

function slopeCost(wide: number, tall: number): number {
  if (wide === 0 || tall === 0) return 0;
  if (wide === tall) return 0.8;
  return wide === 2 * tall || tall === 2 * wide ? 1.1 : 1.8;
}

function headingCost(dx: number, dy: number): number {
  if (dx < 0) return dy > 0 ? 0.8 : dy === 0 ? 2 : 2.6;
  if (dy < 0) return dx > 0 ? 0.8 : 1.6;
  // Of two placements that are otherwise alike, the wide one fits a page better.
  return dx === 0 ? 0.12 : 0;
}

/** What a link costs for its own length and direction. */
export function linkCost({ from, to, twoWay, room, like }: Link): number {
  const dx = to.x - from.x;
  const dy = to.y - from.y;
  const wide = Math.abs(dx);
  const tall = Math.abs(dy);
  const span = Math.max(wide, tall);
  const halfSteps = (wide % STEP) * 0.3 + (tall % STEP) * 0.4;
  // All columns are as wide as the tightest level link needs.
  const squeeze = tall === 0 && room > ROOMY_CELL * wide ? Math.min(room / wide / ROOMY_CELL - 1, 1.5) : 0;
  const size = (span < STEP ? 1.5 : 0.3 * (span - STEP)) + halfSteps + squeeze;
  if (like && dx * like.y === dy * like.x && dx * like.x + dy * like.y > 0)
    return dx === like.x && dy === like.y ? 0 : size + 0.3;
  const heading = twoWay ? Math.min(headingCost(dx, dy), headingCost(-dx, -dy) + 0.1) : headingCost(dx, dy);
  return size + slopeCost(wide, tall) + heading + (like ? UNLIKE_ITS_SOURCE : 0);
}

function crowding(a: Point, b: Point): number {
  const wide = Math.abs(a.x - b.x);
  const tall = Math.abs(a.y - b.y);
  if (wide >= STEP || tall >= STEP) return 0;
  return wide + tall === 0 ? COLLISION : wide + tall === 1 ? 2 * CRAMPED : 1;
}

function grazing(vertex: Vertex, { from, to }: Link): number {
  if (vertex.x < Math.min(from.x, to.x) - 1 || vertex.x > Math.max(from.x, to.x) + 1) return 0;
  if (vertex.y < Math.min(from.y, to.y) - 1 || vertex.y > Math.max(from.y, to.y) + 1) return 0;
  if (vertex === from || vertex === to) return 0;
  const gap = distanceToSegment(vertex, from, to);
  return gap < 0.4 ? NODE_ON_ARROW : gap < 0.85 ? CRAMPED : gap < 1.1 ? 0.6 : 0;
}

/** Two links that leave one vertex at a narrow angle leave no room for their labels. */
function narrowness(apex: Vertex, a: Vertex, b: Vertex): number {
  const along = (a.x - apex.x) * (b.x - apex.x) + (a.y - apex.y) * (b.y - apex.y);
  if (along <= 0) return 0;
  const tangent = Math.abs(turn(apex, a, b)) / along;
  return tangent < 0.3 ? CRAMPED / 2 : tangent < 0.45 ? 0.8 : tangent < 0.9 ? 0.3 : 0;
}

function clash(a: Link, b: Link): number {
  if (a.from === b.from || a.from === b.to) return narrowness(a.from, a.to, across(b, a.from));
  if (a.to === b.from || a.to === b.to) return narrowness(a.to, a.from, across(b, a.to));
  return segmentsCross(a.from, a.to, b.from, b.to) ? CROSSING : 0;
}

const isPlaced = (vertex: Vertex): boolean => vertex.placed;

/** An open face is there to be tiled by others, so it may hold nodes. */
function intrusion(vertex: Vertex, ring: Ring): number {
  if (ring.open || !insidePolygon(vertex, ring.vertices)) return 0;
  return ring.vertices.includes(vertex) || !ring.vertices.every(isPlaced) ? 0 : NODE_IN_FACE;
}

/** Whether two opposite sides of a quadrilateral are both level, or both upright. A parallelogram does not count. */
function isTrapezium([a, b, c, d]: readonly Point[]): boolean {
  if (!a || !b || !c || !d || (a.x + c.x === b.x + d.x && a.y + c.y === b.y + d.y)) return false;
  return (["x", "y"] as const).some(
    (axis) => (a[axis] === b[axis] && c[axis] === d[axis]) || (b[axis] === c[axis] && d[axis] === a[axis]),
  );
}

function ringCost(board: Board, ring: Ring): number {
  const { vertices } = ring;
  const area = signedArea(vertices);
  let cost = area < 0 ? (ring.goal ? LEFT_SIDE_BELOW : 0.01) : 0;
  let slanted = false;
  vertices.forEach((vertex, i) => {
    const last = vertices.at(i - 1) ?? vertex;
    if (turn(vertices.at(i - 2) ?? vertex, last, vertex) * area < 0) cost += DENT;
    slanted ||= last.x !== vertex.x && last.y !== vertex.y;
  });
  if (ring.goal && vertices.some(({ y }) => y < (vertices[0]?.y ?? y))) cost += START_NOT_ON_TOP;
  // The sides of a cube are trapezia, which still read as squares.
  if (slanted && ring.squareness > 0) cost += ring.squareness * (isTrapezium(vertices) ? TRAPEZIUM : NOT_A_SQUARE);
  const extent = hull(vertices);
  for (const vertex of board.vertices) if (vertex.placed && contains(extent, vertex)) cost += intrusion(vertex, ring);
  return cost;
}

/** The terms that need no look at the rest of the board: a quick lower bound of `costAt`. */
export function localCost(vertex: Vertex): number {
  let cost = 0;
  for (const link of vertex.links) if (link.from.placed && link.to.placed) cost += linkCost(link);
  for (const [a, b, c] of vertex.bends) if (a.placed && b.placed && c.placed && turn(a, b, c) !== 0) cost += BEND;
  for (const [a, b, c] of vertex.rows)
    if (a.placed && b.placed && c.placed && !(a.y === b.y && b.y === c.y))
      cost += a.x === b.x && b.x === c.x ? UPRIGHT_ROW : BENT_ROW;
  return cost;
}

/** The sum of the terms that involve a placed vertex. It may stop counting once past the limit. */
export function costAt(board: Board, vertex: Vertex, limit = Infinity): number {
  let cost = localCost(vertex);
  if (cost >= limit) return cost;
  const own = vertex.links.filter(({ from, to }) => from.placed && to.placed);
  // Only what comes within a cell of the vertex's own links can add anything.
  let [left, top, right, bottom] = [vertex.x - 1, vertex.y - 1, vertex.x + 1, vertex.y + 1];
  for (const link of own) {
    const { x, y } = across(link, vertex);
    left = Math.min(left, x - 1);
    top = Math.min(top, y - 1);
    right = Math.max(right, x + 1);
    bottom = Math.max(bottom, y + 1);
  }
  for (const other of board.vertices) {
    if (other.x < left || other.x > right || other.y < top || other.y > bottom) continue;
    if (!other.placed || other === vertex) continue;
    cost += crowding(vertex, other);
    for (const link of own) cost += grazing(other, link);
    if (cost >= limit) return cost;
  }
  for (const other of board.links) {
    const { from, to } = other;
    if ((from.x < left && to.x < left) || (from.x > right && to.x > right)) continue;
    if ((from.y < top && to.y < top) || (from.y > bottom && to.y > bottom) || !from.placed || !to.placed) continue;
    cost += grazing(vertex, other);
    // A pair of the vertex's own links comes up twice.
    const share = from === vertex || to === vertex ? 0.5 : 1;
    for (const link of own) if (link !== other) cost += share * clash(link, other);
    if (cost >= limit) return cost;
  }
  for (const ring of board.rings) {
    if (!ring.vertices.includes(vertex)) cost += intrusion(vertex, ring);
    else if (ring.vertices.every(isPlaced)) cost += ringCost(board, ring);
  }
  if (vertex.keepOut) {
    const region = padded(hull([vertex.keepOut.own, vertex]), 1);
    if (vertex.keepOut.others.some((other) => boxesMeet(region, other))) cost += TRESPASS;
  }
  return cost;
}

/** The sum of the terms that involve any of these vertices, which it leaves placed where they are. */
export function costOf(board: Board, vertices: readonly Vertex[], limit = Infinity): number {
  for (const vertex of vertices) vertex.placed = false;
  let cost = 0;
  for (const vertex of vertices) {
    vertex.placed = true;
    if (cost < limit) cost += costAt(board, vertex, limit - cost);
  }
  return cost;
}

/** Whether an arrow crosses another or runs through a node. */
export function isTangled({ vertices, links }: Board): boolean {
  return links.some(
    (link) =>
      links.some((other) => other !== link && clash(link, other) >= CROSSING) ||
      vertices.some((vertex) => grazing(vertex, link) >= CROSSING),
  );
}
