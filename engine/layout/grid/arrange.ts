/** The search for the best placement of one connected part of a diagram. */
import { type Board, type Placement, pointsOf, putAll, type Ring, type Vertex } from "./board";
import { costOf, isTangled } from "./cost";
import { sketchWithElk, snap } from "./elk";
import { rectangles } from "./frames";
import { grow, growthOrder } from "./grow";
import { descend, shake } from "./improve";

const NOTHING: Placement = { points: [], cost: 0 };

/** Effort is counted in steps, never in time, so that the result does not depend on the machine. */
const beamWidth = (count: number): number => Math.max(2, Math.min(32, Math.floor(6000 / count ** 2)));

/** Boards up to this size get every kind of search. */
const MODEST = 40;
const SHAKES = 8;

/**
 * Places a board of which nothing is placed yet. ELK's placement has the right overall shape, but
 * snapping may leave it lopsided, so it competes with placements that are built on the grid itself.
 */
export async function arrange(board: Board): Promise<void> {
  const { vertices, rings } = board;
  const modest = vertices.length <= MODEST;
  let best = { ...NOTHING, cost: Infinity, tangled: true };
  const consider = (): void => {
    const next = { ...descend(board, modest ? 12 : 0), tangled: isTangled(board) };
    if (next.tangled === best.tangled ? next.cost < best.cost : best.tangled) best = next;
    putAll(vertices, best.points);
  };
  // Any three nodes are placed as well as they can be by growing alone.
  const sketch = vertices.length > 3 ? await sketchWithElk(board) : undefined;
  if (sketch) {
    snap(board, sketch, 1);
    consider();
  }
  putAll(vertices, []);
  grow(board, growthOrder(vertices, []), [NOTHING], beamWidth(vertices.length));
  consider();
  for (const ring of outerRings(rings))
    for (const scale of modest && ring.vertices.length < vertices.length ? [1, 2, 3] : [1]) {
      // At this price the arrows mostly run right and down already.
      if ((scale > 1 || !modest || ring.squareness > 0) && best.cost < board.links.length / 2) break;
      growInFrame(board, ring, scale);
      consider();
    }
  // On a finer grid, snapping makes no crossing that the sketch does not have.
  for (let steps = 2; sketch && best.tangled && steps <= 3; steps++) {
    snap(board, sketch, steps);
    consider();
  }
  if (!modest) descend(board, best.tangled ? 2 : 1);
  for (let seed = 1; modest && seed <= SHAKES && mayBePlanar(board) && best.tangled; seed++) {
    shake(board, seed, Math.min(12_000, 200_000 / board.links.length));
    consider();
  }
}

/** Euler's bound. */
const mayBePlanar = ({ vertices, links }: Board): boolean => links.length <= 3 * vertices.length - 6;

/** The goal's ring, the longest, and the first square, of those that have four corners to give. */
function outerRings(rings: readonly Ring[]): Set<Ring> {
  const eligible = rings.filter(({ vertices }) => vertices.length >= 4);
  const longest = eligible.toSorted((a, b) => b.vertices.length - a.vertices.length);
  return new Set([
    ...eligible.slice(0, 1),
    ...longest.slice(0, 1),
    ...eligible.filter(({ squareness }) => squareness > 0).slice(0, 1),
  ]);
}

function growInFrame(board: Board, { vertices: border }: Ring, scale: number): void {
  putAll(board.vertices, []);
  const width = beamWidth(board.vertices.length);
  const frames = rectangles(border.length, scale).map((points) => {
    putAll(border, points);
    return { points: pointsOf(border), cost: costOf(board, border) };
  });
  const starts = frames.sort((a, b) => a.cost - b.cost).slice(0, width);
  grow(board, [...border, ...growthOrder(board.vertices, border)], starts, width);
}

/** Places the vertices that are not placed yet, and moves no other. */
export function extend(board: Board, free: readonly Vertex[]): void {
  const settled = board.vertices.filter(({ placed }) => placed);
  grow(board, growthOrder(free, settled), [NOTHING], Math.min(12, beamWidth(free.length)));
}
