/** Local search on a board whose vertices are all placed. */
import type { Point } from "../../../protocol/scene";
import { entry } from "../../category/terms";
import { plus } from "../geometry";
import { randomFrom } from "../random";
import { type Board, neighbours, type Placement, pointsOf, put, putAll, STEP, type Vertex } from "./board";
import { costAt, costOf } from "./cost";
import { candidates } from "./grow";

/** Less than any real difference in cost, and more than a rounding error. */
const TINY = 1e-6;

/** On a larger board no vertices move together, and none moves alone unless it costs at least `CONTENT`. */
const SMALL = 30;
const CONTENT = 5;

/** Makes every move that lowers the cost, for at most this many rounds. */
export function descend(board: Board, rounds: number): Placement {
  const { vertices } = board;
  for (let round = 0, moved = true; moved && round < rounds; round++) {
    moved = vertices.filter((vertex) => moveToBestCell(board, vertex)).length > 0;
    if (!moved && vertices.length <= SMALL) moved = moveTogether(board);
  }
  return { points: pointsOf(vertices), cost: costOf(board, vertices) };
}

function moveToBestCell(board: Board, vertex: Vertex): boolean {
  const home = { x: vertex.x, y: vertex.y };
  let best = { cell: home, cost: costAt(board, vertex) - TINY };
  if (board.vertices.length > SMALL && best.cost < CONTENT) return false;
  for (const cell of candidates(vertex)) {
    put(vertex, cell);
    const cost = costAt(board, vertex, best.cost);
    if (cost < best.cost) best = { cell, cost: cost - TINY };
  }
  put(vertex, best.cell);
  return best.cell !== home;
}

type Move = (point: Point) => Point;

/** Reflections of the whole, and each way to open or close a gap between two columns or two rows. */
function wholeMoves(vertices: readonly Vertex[]): Move[] {
  const moves: Move[] = [({ x, y }) => ({ x: y, y: x }), ({ x, y }) => ({ x: -x, y }), ({ x, y }) => ({ x, y: -y })];
  for (const axis of ["x", "y"] as const)
    for (const line of new Set(vertices.map((vertex) => vertex[axis])))
      for (const shift of [-STEP, -1, 1, STEP])
        moves.push(
          (point) => (point[axis] >= line ? { ...point, [axis]: point[axis] + shift } : point),
          (point) => (point[axis] === line ? { ...point, [axis]: line + shift } : point),
        );
  return moves;
}

function moveTogether(board: Board): boolean {
  const { vertices } = board;
  const home = pointsOf(vertices);
  let best = { points: home, cost: costOf(board, vertices) - TINY };
  for (const move of wholeMoves(vertices)) {
    const points = home.map(move);
    putAll(vertices, points);
    const cost = costOf(board, vertices, best.cost);
    if (cost < best.cost) best = { points, cost: cost - TINY };
  }
  putAll(vertices, best.points);
  return best.points !== home;
}

/** Simulated annealing, for a tangle that no single move undoes. */
export function shake(board: Board, seed: number, moves: number): void {
  const random = randomFrom(seed);
  const pick = <T>(items: readonly T[]): T => entry(items, Math.floor(random() * items.length));
  const [hot, cold] = [12, 0.3];
  for (let move = 0; move < moves; move++) {
    const temperature = hot * (cold / hot) ** (move / moves);
    const vertex = pick(board.vertices);
    const home = { x: vertex.x, y: vertex.y };
    const limit = costAt(board, vertex) - temperature * Math.log(random());
    const stride = random() < 0.3 ? 1 : STEP;
    const offset = { x: Math.floor(random() * 5) - 2, y: Math.floor(random() * 5) - 2 };
    put(vertex, plus(random() < 0.3 ? home : pick(neighbours(vertex)), offset, stride));
    if (costAt(board, vertex, limit) >= limit) put(vertex, home);
  }
}
