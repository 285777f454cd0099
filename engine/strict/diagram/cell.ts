/** Objects and arrows as Coq has them, with every bracket and structural cell. */
import type * as Wire from "../../../protocol/strict";
import type { CoqTerm, Head, Open, Structural } from "../../../protocol/strict";

/** It changes when the plugin finds more of the category's structure. */ import { onceFor } from "../../once";

export type Hom = { -readonly [K in keyof Wire.Hom]: Wire.Hom[K] };

export interface Atom {
  readonly kind: "atom";
  readonly id: number;
  readonly hom: Hom;
  readonly term: CoqTerm;
  readonly open?: Open;
}

/** An object. Equal trees are one value, so `===` compares them. */
export type Tree =
  | Atom
  | { readonly kind: "unit"; readonly id: number; readonly hom: Hom }
  | { readonly kind: "tensor"; readonly id: number; readonly left: Tree; readonly right: Tree; readonly word: Word };

/** The wires of an object, from left to right. */
export type Word = readonly Atom[];

export type Operator = Wire.Operator & { readonly id: number };

export type Box = { readonly source: Tree; readonly target: Tree } & (
  | {
      readonly kind: "opaque";
      readonly id: number;
      readonly term: CoqTerm;
      readonly heads: Head[];
      readonly computed?: readonly Head[];
      readonly open?: Open;
      readonly isPath?: boolean;
      /** For a transport, or a tensor of two arrows that is not defined by whiskerings: the cell that it equals. */
      readonly equals?: { readonly kind: "transport" | "bimap"; readonly cell: Cell; readonly proof: CoqTerm };
    }
  | {
      readonly kind: "application";
      readonly operator: Operator;
      readonly args: readonly Cell[];
      readonly heads: Head[];
      readonly computed?: readonly Head[];
      /** Absent if the engine made it. */
      readonly term?: CoqTerm;
      readonly open?: Open;
    }
  /** Of a symmetric category. Any other braiding is opaque. */
  | { readonly kind: "braiding"; readonly left: Tree; readonly right: Tree }
  /** The identity, between two objects that convert but are not read alike. */
  | { readonly kind: "cast" }
);

export type Application = Box & { readonly kind: "application" };

export type Cell = { readonly source: Tree; readonly target: Tree } & (
  | { readonly kind: "box"; readonly box: Box }
  | { readonly kind: "composite"; readonly first: Cell; readonly second: Cell }
  | { readonly kind: "leftWhisker" | "rightWhisker"; readonly by: Tree; readonly of: Cell }
  | { readonly kind: "structural"; readonly name: Structural; readonly objects: readonly Tree[] }
);

let trees = 0;
const tensors = new WeakMap<Tree, Map<Tree, Tree>>();
const units = new WeakMap<Hom, Tree>();

export function atom(hom: Hom, term: CoqTerm, open?: Open): Atom {
  return { kind: "atom", id: trees++, hom, term, open };
}

export function unit(hom: Hom): Tree {
  const tree = units.get(hom) ?? { kind: "unit", id: trees++, hom };
  units.set(hom, tree);
  return tree;
}

export function tensor(left: Tree, right: Tree): Tree {
  const known = tensors.get(left) ?? new Map<Tree, Tree>();
  const tree = known.get(right) ?? { kind: "tensor", id: trees++, left, right, word: [...word(left), ...word(right)] };
  tensors.set(left, known.set(right, tree));
  return tree;
}

export function word(tree: Tree): Word {
  return tree.kind === "tensor" ? tree.word : tree.kind === "atom" ? [tree] : [];
}

export function width(tree: Tree): number {
  return tree.kind === "tensor" ? tree.word.length : tree.kind === "atom" ? 1 : 0;
}

/** The hom of the tree's first or last leaf. The last one has the structure in which the whole tree lives. */
export function homAt(side: "left" | "right", tree: Tree): Hom {
  return tree.kind === "tensor" ? homAt(side, tree[side]) : tree.hom;
}

export const boxed = onceFor((box: Box): Cell => ({ kind: "box", box, source: box.source, target: box.target }));

function structural(name: Structural, objects: readonly Tree[], source: Tree, target: Tree): Cell {
  return { kind: "structural", name, objects, source, target };
}

export function identity(tree: Tree): Cell {
  return structural("Identity", [tree], tree, tree);
}

export function isIdentity(cell: Cell): boolean {
  return cell.kind === "structural" && cell.name === "Identity";
}

export function associator(x: Tree, y: Tree, z: Tree): Cell {
  return structural("Associator", [x, y, z], tensor(tensor(x, y), z), tensor(x, tensor(y, z)));
}

export function leftUnitor(one: Tree, x: Tree): Cell {
  return structural("LeftUnitor", [x], tensor(one, x), x);
}

export function rightUnitor(x: Tree, one: Tree): Cell {
  return structural("RightUnitor", [x], tensor(x, one), x);
}

export function leftWhisker(by: Tree, of: Cell): Cell {
  return { kind: "leftWhisker", by, of, source: tensor(by, of.source), target: tensor(by, of.target) };
}

export function rightWhisker(of: Cell, by: Tree): Cell {
  return { kind: "rightWhisker", by, of, source: tensor(of.source, by), target: tensor(of.target, by) };
}

/** Bracketed to the left. */
export function compose(start: Cell, ...rest: readonly Cell[]): Cell {
  return rest.reduce(
    (first, second) => ({ kind: "composite", first, second, source: first.source, target: second.target }),
    start,
  );
}

export function braiding(left: Tree, right: Tree): Box {
  return { kind: "braiding", left, right, source: tensor(left, right), target: tensor(right, left) };
}

/** The same operator on other arguments. */
export function applied({ operator, heads, source, target }: Application, args: readonly Cell[]): Application {
  return { kind: "application", operator, args, heads, source, target };
}

const INVERSES: Record<Structural, Structural> = {
  Identity: "Identity",
  Associator: "AssociatorInverse",
  AssociatorInverse: "Associator",
  LeftUnitor: "LeftUnitorInverse",
  LeftUnitorInverse: "LeftUnitor",
  RightUnitor: "RightUnitorInverse",
  RightUnitorInverse: "RightUnitor",
};

/** The inverse of a cell that has no box. */
export function backwards(cell: Cell): Cell {
  switch (cell.kind) {
    case "structural":
      return structural(INVERSES[cell.name], cell.objects, cell.target, cell.source);
    case "composite":
      return compose(backwards(cell.second), backwards(cell.first));
    case "leftWhisker":
      return leftWhisker(cell.by, backwards(cell.of));
    case "rightWhisker":
      return rightWhisker(backwards(cell.of), cell.by);
    case "box":
      throw new Error("a box is not structural");
  }
}
