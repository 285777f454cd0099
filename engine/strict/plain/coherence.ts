/**
 * Mac Lane's theorem, with a short proof for each instance. Associators and unitors, as opposed to their inverses,
 * rewrite trees in a way that terminates. So two parallel paths of structural cells make a loop that has a peak: a
 * tree that it leaves by two such cells. Closing the polygon of a peak leaves a lower loop, as in Newman's lemma.
 */
import { entry } from "../../category/terms";
import { backwards, type Cell } from "../diagram/cell";
import { cancels, type Factors, unframed } from "./factors";
import { type PlacedEquation, placements, replacing } from "./moves";
import { commutation, criticalPair, type Replacement } from "./relations";

type Sides = readonly [Factors, Factors];

/** A factor of one side, and what it is on the way round the loop. */
interface Edge {
  readonly side: 0 | 1;
  readonly at: number;
  readonly cell: Cell;
}

/** Out along the first side and back along the second, without what cancels on the way. */
function loopOf([first, second]: Sides): Edge[] {
  const edges = [
    ...first.map((cell, at): Edge => ({ side: 0, at, cell })),
    ...second.map((cell, at): Edge => ({ side: 1, at, cell: backwards(cell) })).reverse(),
  ];
  const loop: Edge[] = [];
  for (const edge of edges) {
    if (cancels(loop.at(-1)?.cell, edge.cell)) loop.pop();
    else loop.push(edge);
  }
  let trimmed = 0;
  while (cancels(loop.at(-1 - trimmed)?.cell, loop[trimmed]?.cell) && 2 * trimmed < loop.length) trimmed++;
  return loop.slice(trimmed, loop.length - trimmed);
}

function descends(factor: Cell): boolean {
  const { core } = unframed(factor);
  return core.kind === "structural" && !core.name.endsWith("Inverse");
}

/** The square of `commutation` for a factor that ends, and does not start, where the structural one starts. */
function commutationAfter(structural: Cell, factor: Cell): Replacement | undefined {
  const square = commutation(structural, backwards(factor));
  if (!square) return undefined;
  const move = { before: [], frames: square.frames, by: square, reversed: false, after: [] };
  const { after } = entry(placements(move, entry(square.relation.forms, 0)), 0);
  return commutation(backwards(entry(after, 0)), factor);
}

/** The edge to replace at a peak, and by what. A square must be stated about the factor as its side has it. */
function closing(sides: Sides, up: Edge, down: Edge): [Edge, Replacement] {
  const factor = ({ side, at }: Edge): Cell => entry(sides[side], at);
  const [back, on] = [backwards(up.cell), down.cell];
  for (const [edge, other] of [
    [down, back],
    [up, on],
  ] as const) {
    const square = (descends(factor(edge)) ? commutation : commutationAfter)(other, factor(edge));
    if (square) return [edge, square];
  }
  const polygon = criticalPair(back, on);
  return [down, { ...polygon, edge: unframed(factor(down), polygon.frames.length).core }];
}

/** The moves from one path of structural cells to a parallel one. */
export function coherence(from: Factors, to: Factors): PlacedEquation[] {
  let sides: Sides = [from, to];
  const moves: [PlacedEquation[], PlacedEquation[]] = [[], []];
  for (let loop = loopOf(sides); loop.length > 0; loop = loopOf(sides)) {
    const options = loop.flatMap((down, at) => {
      const up = entry(loop, (at || loop.length) - 1);
      if (descends(up.cell) || !descends(down.cell)) return [];
      const [edge, replacement] = closing(sides, up, down);
      const [move, path] = replacing(sides[edge.side], edge.at, replacement);
      const next: Sides = edge.side === 0 ? [path, sides[1]] : [sides[0], path];
      return { side: edge.side, move, next, length: loopOf(next).length };
    });
    const best = entry(
      options.sort((a, b) => a.length - b.length),
      0,
    );
    moves[best.side].push(best.move);
    sides = best.next;
  }
  return [...moves[0], ...moves[1].map((move) => ({ ...move, reversed: true })).reverse()];
}
