/**
 * The dominance drawing of Di Battista, Tamassia and Tollis: every arrow runs right, down or between the
 * two. It has no crossing if no edge is transitive, that is, if no other path joins an edge's ends.
 */
import type { Point } from "../../../protocol/scene";
import { entry } from "../../category/terms";
import { consecutive } from "../geometry";

/** For each vertex, by number, those that its edges lead to, from left to right. Vertex 0 is the source. */
export type Successors = readonly (readonly number[])[];

/** The topological order that goes as far as it can along the leftmost edges, or the rightmost. */
function sweep(successors: Successors, entering: readonly number[], first: "left" | "right"): number[] {
  const waiting = [...entering];
  const order: number[] = [];
  const ahead = [0];
  for (let vertex = ahead.pop(); vertex !== undefined; vertex = ahead.pop()) {
    if ((waiting[vertex] = entry(waiting, vertex) - 1) > 0) continue;
    order.push(vertex);
    ahead.push(...(first === "left" ? entry(successors, vertex).toReversed() : entry(successors, vertex)));
  }
  return order;
}

/** The left border runs along the top and down the right. */
export function dominanceDrawing(successors: Successors): Point[] {
  const entering = successors.map(() => 0);
  for (const target of successors.flat()) entering[target] = entry(entering, target) + 1;
  const [across, down] = [sweep(successors, entering, "right"), sweep(successors, entering, "left")];
  const coordinates = (order: readonly number[], other: readonly number[]): Map<number, number> => {
    const rank = new Map(other.map((vertex, i) => [vertex, i]));
    const found = new Map([[0, 0]]);
    for (const [a, b] of consecutive(order)) {
      const isChain = entry(successors, a).length === 1 && entering[b] === 1;
      const advances = isChain || (rank.get(a) ?? 0) > (rank.get(b) ?? 0);
      found.set(b, (found.get(a) ?? 0) + Number(advances));
    }
    return found;
  };
  const [xs, ys] = [coordinates(across, down), coordinates(down, across)];
  return successors.map((_, vertex) => ({ x: xs.get(vertex) ?? 0, y: ys.get(vertex) ?? 0 }));
}

/** The vertices that can be reached from these, and these themselves. */
export function descendants(successors: Successors, from: readonly number[]): Set<number> {
  const reached = new Set(from);
  for (const vertex of reached) for (const next of entry(successors, vertex)) reached.add(next);
  return reached;
}
