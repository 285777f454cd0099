/** One use of a rule on one side of an equation, with the boxes that it takes out and puts in. */
import { type Box, boxed, type Cell } from "../diagram/cell";
import { allBoxes, contents, type StringDiagram, type Side } from "../diagram/diagram";
import type { Equality } from "../rewriting/equality";
import type { Cells } from "./cells";
import { type Address, uses } from "./parts";

export interface Move {
  readonly side: Side;
  readonly rule: Equality;
  readonly before: StringDiagram;
  readonly after: StringDiagram;
  readonly removed: readonly Address[];
  readonly added: readonly Address[];
}

/** All that moves need of a call. */
export type Rewriter = Pick<Cells, "decider" | "simplifier" | "drawn">;

function copyOfBox(box: Box): Box {
  return box.kind === "application" ? { ...box, args: box.args.map(copyOfCell) } : { ...box };
}

function copyOfCell(cell: Cell): Cell {
  if (cell.kind === "box") return boxed(copyOfBox(cell.box));
  if (cell.kind === "composite") return { ...cell, first: copyOfCell(cell.first), second: copyOfCell(cell.second) };
  return cell.kind === "structural" ? cell : { ...cell, of: copyOfCell(cell.of) };
}

/** Every box at any depth, with its address. */
export function addressed({ layers }: StringDiagram, outer: Address = []): { address: Address; box: Box }[] {
  return layers.flatMap(({ box }, at) => [
    { address: [...outer, at], box },
    ...contents(box).flatMap((inner, argument) => addressed(inner, [...outer, at, argument])),
  ]);
}

function missingFrom(other: StringDiagram, diagram: StringDiagram): Address[] {
  const kept = new Set(allBoxes(other));
  return addressed(diagram).flatMap(({ address, box }) => (kept.has(box) || box.kind === "braiding" ? [] : [address]));
}

export function movesOf({ decider, simplifier }: Rewriter, side: Side, before: StringDiagram, rule: Equality): Move[] {
  // In the copy no box stands twice, so a box that survives the rewrite can be told from its twins.
  const copy = { ...before, layers: before.layers.map(({ offset, box }) => ({ offset, box: copyOfBox(box) })) };
  const results = uses(decider, rule, copy);
  const originals = results.length > 0 ? uses(decider, rule, before) : [];
  return results.map(({ right }, i) => {
    const after = simplifier.simplify(right).right;
    const [removed, added] = [missingFrom(right, copy), missingFrom(copy, after)];
    return { side, rule, before, after: simplifier.simplify(originals[i]?.right ?? right).right, removed, added };
  });
}
