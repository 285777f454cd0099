/** From a diagram back to a cell: puts in the structural cells that the brackets need. */
import {
  associator,
  backwards,
  boxed,
  type Cell,
  compose,
  identity,
  isIdentity,
  leftUnitor,
  leftWhisker,
  rightUnitor,
  rightWhisker,
  tensor,
  type Tree,
  width,
  type Word,
  word,
} from "./cell";
import { inputs, type Layer } from "./diagram";

/** The composite, without its identities. */
function sequence(first: Cell, ...rest: readonly Cell[]): Cell {
  const [start = first, ...others] = [first, ...rest].filter((cell) => !isIdentity(cell));
  return compose(start, ...others);
}

const onRight = (by: Tree, cell: Cell): Cell =>
  isIdentity(cell) ? identity(tensor(by, cell.source)) : leftWhisker(by, cell);
const onLeft = (cell: Cell, by: Tree): Cell =>
  isIdentity(cell) ? identity(tensor(cell.source, by)) : rightWhisker(cell, by);

/** From a tree with no wire to the unit. */
function emptied(tree: Tree): Cell {
  return tree.kind === "tensor" ? sequence(withoutEmptyFactor(tree), emptied(tree.right)) : identity(tree);
}

/** Takes a tensor of which one factor has no wire. */
function withoutEmptyFactor(tree: Tree): Cell {
  if (tree.kind !== "tensor") return identity(tree);
  const { left, right } = tree;
  const empty = emptied(width(left) === 0 ? left : right);
  return width(left) === 0
    ? sequence(onLeft(empty, right), leftUnitor(empty.target, right))
    : sequence(onRight(left, empty), rightUnitor(left, empty.target));
}

/** To a tensor whose left factor has so many wires, which must be some and not all. */
function split(tree: Tree, count: number): Cell {
  if (tree.kind !== "tensor" || width(tree.left) === count) return identity(tree);
  const { left, right } = tree;
  if (width(left) === 0 || width(right) === 0) {
    const shorter = withoutEmptyFactor(tree);
    return sequence(shorter, split(shorter.target, count));
  }
  const inner = width(left) > count ? split(left, count) : split(right, count - width(left));
  if (inner.target.kind !== "tensor") throw new Error("two trees are not of one word");
  const { left: a, right: b } = inner.target;
  return width(left) > count
    ? sequence(onLeft(inner, right), associator(a, b, right))
    : sequence(onRight(left, inner), backwards(associator(left, a, b)));
}

const hasEmptyFactor = (tree: Tree): boolean =>
  tree.kind === "tensor" && (width(tree.left) === 0 || width(tree.right) === 0);

/** A short structural cell between two trees of one word. */
export function rebracket(from: Tree, to: Tree): Cell {
  if (from === to) return identity(from);
  if (from.kind === "tensor" && to.kind === "tensor") {
    if (width(from.left) === width(to.left))
      return sequence(
        onLeft(rebracket(from.left, to.left), from.right),
        onRight(to.left, rebracket(from.right, to.right)),
      );
    if (from.left.kind === "tensor" && to === tensor(from.left.left, tensor(from.left.right, from.right)))
      return associator(from.left.left, from.left.right, from.right);
    if (to.left.kind === "tensor" && from === tensor(to.left.left, tensor(to.left.right, to.right)))
      return backwards(associator(to.left.left, to.left.right, to.right));
  }
  if (hasEmptyFactor(to) && !hasEmptyFactor(from)) {
    const last = backwards(withoutEmptyFactor(to));
    return sequence(rebracket(from, last.source), last);
  }
  const first = hasEmptyFactor(from)
    ? withoutEmptyFactor(from)
    : split(from, to.kind === "tensor" ? width(to.left) : 0);
  if (isIdentity(first)) throw new Error("two trees are not of one word");
  return sequence(first, rebracket(first.target, to));
}

/** The word bracketed to the right, if it has a wire. */
export function treeOf(wires: Word): Tree | undefined {
  return wires.reduceRight<Tree | undefined>((rest, wire) => (rest ? tensor(wire, rest) : wire), undefined);
}

/** The layer, whiskered by the rest of the tree, if the box's `end` is a subtree in its place. */
function inPlace(tree: Tree, end: "source" | "target", { offset, box }: Layer): Cell | undefined {
  if (offset === 0 && tree === box[end]) return boxed(box);
  if (tree.kind !== "tensor") return undefined;
  const cut = width(tree.left);
  const left = offset + width(box[end]) <= cut && inPlace(tree.left, end, { offset, box });
  if (left) return rightWhisker(left, tree.right);
  const right = offset >= cut && inPlace(tree.right, end, { offset: offset - cut, box });
  return right ? leftWhisker(tree.left, right) : undefined;
}

function whiskered(left: Word, layer: Layer, right: Word): Cell {
  const after = treeOf(right);
  const cell = after ? rightWhisker(boxed(layer.box), after) : boxed(layer.box);
  return left.reduceRight((inner, wire) => leftWhisker(wire, inner), cell);
}

/** The layer as a cell that starts at this tree. */
export function cellFrom(source: Tree, layer: Layer): Cell {
  const wires = word(source);
  const cell =
    inPlace(source, "source", layer) ??
    whiskered(wires.slice(0, layer.offset), layer, wires.slice(layer.offset + inputs(layer)));
  return sequence(rebracket(source, cell.source), cell);
}

/** The layer as a cell that ends at this tree. */
export function cellTo(layer: Layer, target: Tree): Cell {
  const wires = word(target);
  const cell =
    inPlace(target, "target", layer) ??
    whiskered(wires.slice(0, layer.offset), layer, wires.slice(layer.offset + width(layer.box.target)));
  return sequence(cell, rebracket(cell.target, target));
}

/** A cell that flattens to exactly these layers. With no `target`, it ends wherever its last layer does. */
export function bracketed(source: Tree, layers: readonly Layer[], target?: Tree): Cell {
  const cell = layers.reduce((above, layer) => sequence(above, cellFrom(above.target, layer)), identity(source));
  return target ? sequence(cell, rebracket(cell.target, target)) : cell;
}
