/** Places vertices one at a time beside those that are there, keeping the best few ways at each step. */
import type { Point } from "../../../protocol/scene";
import { hull, mean, plus } from "../geometry";
import { type Board, neighbours, type Placement, put, putAll, STEP, type Vertex } from "./board";
import { costAt, localCost } from "./cost";

/** The offsets at which a vertex is tried from a neighbour, nearest first. */
const OFFSETS: readonly Point[] = Array.from({ length: 17 * 17 }, (_, i) => ({
  x: 8 - (i % 17),
  y: 8 - Math.floor(i / 17),
}))
  .filter(({ x, y }) => {
    const span = Math.max(Math.abs(x), Math.abs(y));
    const whole = x % STEP === 0 && y % STEP === 0;
    return span > 0 && (span <= STEP || (whole && span <= 2 * STEP) || x * y === 0 || (x * x === y * y && span <= 4));
  })
  .sort((a, b) => Math.abs(a.x) + Math.abs(a.y) - Math.abs(b.x) - Math.abs(b.y));

/** The cells worth trying for a vertex, given its placed neighbours. */
export function candidates(vertex: Vertex): Point[] {
  const anchors: Point[] = neighbours(vertex).filter(({ placed }) => placed);
  if (anchors.length === 0) return [{ x: 0, y: 0 }];
  const cells = new Map<number, Point>();
  const add = (cell: Point): unknown => cells.set(cell.x * 4096 + cell.y, cell);
  const few = anchors.slice(0, 3);
  for (const anchor of few) for (const offset of OFFSETS) add(plus(anchor, offset));
  // Far neighbours are best joined by a right angle, or from halfway.
  for (const a of few) for (const b of few) add({ x: a.x, y: b.y });
  const middle = mean(anchors);
  add({ x: Math.round(middle.x), y: Math.round(middle.y) });
  return [...cells.values()];
}

/** Closes each cycle as soon as it can, so that a wrong turn shows while it can still be dropped. */
export function growthOrder(free: readonly Vertex[], settled: readonly Vertex[]): Vertex[] {
  const done = new Set(settled);
  const waiting = new Set(free.filter((vertex) => !done.has(vertex)));
  const anchors = new Map<Vertex, number>();
  const count = (vertex: Vertex): number => anchors.get(vertex) ?? 0;
  const settle = (vertex: Vertex): void => {
    for (const next of neighbours(vertex)) anchors.set(next, count(next) + 1);
  };
  settled.forEach(settle);
  const urgency = (vertex: Vertex): number => {
    const closes = neighbours(vertex).some((next) => waiting.has(next) && count(next) > 0);
    return 4 * count(vertex) + (closes ? 2 : 0) + (vertex.links.length > 1 ? 1 : 0);
  };
  const order: Vertex[] = [];
  while (waiting.size > 0) {
    const frontier = [...anchors.keys()].filter((vertex) => waiting.has(vertex));
    const next = (frontier.length > 0 ? frontier : [...waiting]).reduce((a, b) => (urgency(b) > urgency(a) ? b : a));
    waiting.delete(next);
    order.push(next);
    settle(next);
  }
  return order;
}

/**
 * A beam search. Each start places the same first few of `order`, and the result places them all.
 * Whatever else is placed on the board stays where it is.
 */
export function grow(board: Board, order: readonly Vertex[], starts: readonly Placement[], width: number): Placement {
  let beam = starts;
  for (const vertex of order.slice(starts[0]?.points.length)) {
    const best: { parent: Placement; cell: Point; cost: number }[] = [];
    for (const parent of beam) {
      putAll(order, parent.points);
      for (const cell of [...candidates(vertex), clearCell(board)]) {
        const limit = (best[width - 1]?.cost ?? Infinity) - parent.cost;
        put(vertex, cell);
        if (localCost(vertex) >= limit) continue;
        const added = costAt(board, vertex, limit);
        if (added >= limit) continue;
        const cost = parent.cost + added;
        best.splice(best.findLastIndex((other) => other.cost <= cost) + 1, 0, { parent, cell, cost });
        best.length = Math.min(best.length, width);
      }
    }
    beam = best.map(({ parent, cell, cost }) => ({ points: [...parent.points, cell], cost }));
  }
  const [winner = { points: [], cost: 0 }] = beam;
  putAll(order, winner.points);
  return winner;
}

/** A cell that is sure to be free, for a vertex whose neighbours are hemmed in. */
function clearCell(board: Board): Point {
  const taken = hull(board.vertices.filter(({ placed }) => placed));
  return { x: taken.x + taken.width + STEP, y: taken.y };
}
