/** Whiskerings as trees with a hole, so that a box goes from one context to another as a wire is rebracketed. */
import { rebracket } from "../diagram/brackets";
import { atom, type Cell, homAt, tensor, type Tree, width } from "../diagram/cell";
import { factorsOf, type Frame, type Frames } from "./factors";

/** A wire of its own, to stand for this object. */
export function holeFor(tree: Tree): Tree {
  return atom(homAt("right", tree), -1);
}

export function plugged(frames: Frames, tree: Tree): Tree {
  return frames.reduceRight((inner, { side, by }) => (side === "left" ? tensor(by, inner) : tensor(inner, by)), tree);
}

export function filled(tree: Tree, hole: Tree, value: Tree): Tree {
  if (tree.kind === "tensor") return tensor(filled(tree.left, hole, value), filled(tree.right, hole, value));
  return tree === hole ? value : tree;
}

/** Takes a structural factor. */
function filledCell(cell: Cell, hole: Tree, value: Tree): Cell {
  const fill = (tree: Tree): Tree => filled(tree, hole, value);
  const ends = { source: fill(cell.source), target: fill(cell.target) };
  if ("by" in cell) return { ...cell, ...ends, by: fill(cell.by), of: filledCell(cell.of, hole, value) };
  return cell.kind === "structural" ? { ...cell, ...ends, objects: cell.objects.map(fill) } : cell;
}

/** The structural factors that take an object from one context to another, and never reach into it. */
export function route(from: Frames, to: Frames, object: Tree): Cell[] {
  const hole = holeFor(object);
  return factorsOf(rebracket(plugged(from, hole), plugged(to, hole))).map((cell) => filledCell(cell, hole, object));
}

export function contextOf(tree: Tree, hole: Tree): Frame[] | undefined {
  if (tree.kind !== "tensor") return tree === hole ? [] : undefined;
  const [left, right] = [contextOf(tree.left, hole), contextOf(tree.right, hole)];
  return left ? [{ side: "right", by: tree.right }, ...left] : right && [{ side: "left", by: tree.left }, ...right];
}

export function wiresToLeft(frames: Frames): number {
  return frames.reduce((count, { side, by }) => count + (side === "left" ? width(by) : 0), 0);
}

/** The wires from `start` up to `end`, bracketed as the tree has them. */
function slice(tree: Tree, start: number, end: number): Tree | undefined {
  if (start >= end || end <= 0 || start >= width(tree)) return undefined;
  if (tree.kind !== "tensor" || (start <= 0 && end >= width(tree))) return tree;
  const cut = width(tree.left);
  const [left, right] = [slice(tree.left, start, end), slice(tree.right, start - cut, end - cut)];
  return left && right ? tensor(left, right) : (left ?? right);
}

/** Contexts for so many wires from this offset on, which keep as many of the tree's brackets as they can. */
export function contexts(tree: Tree, offset: number, wires: number): Frame[][] {
  const found: Frame[][] = offset === 0 && wires === width(tree) ? [[]] : [];
  if (tree.kind === "tensor") {
    const cut = width(tree.left);
    if (offset + wires <= cut)
      for (const inner of contexts(tree.left, offset, wires)) found.push([{ side: "right", by: tree.right }, ...inner]);
    if (offset >= cut)
      for (const inner of contexts(tree.right, offset - cut, wires))
        found.push([{ side: "left", by: tree.left }, ...inner]);
  }
  const [left, right] = [slice(tree, 0, offset), slice(tree, offset + wires, Infinity)];
  const frames: Frame[] = [];
  if (left) frames.push({ side: "left", by: left });
  if (right) frames.push({ side: "right", by: right });
  return [...found, frames, ...(left && right ? [frames.toReversed()] : [])];
}
