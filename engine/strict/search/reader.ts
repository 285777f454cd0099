/** Turns what the plugin sends into trees and cells. */
import type * as Wire from "../../../protocol/strict";
import { entry } from "../../category/terms";
import {
  associator,
  atom,
  backwards,
  type Box,
  boxed,
  braiding,
  type Cell,
  compose,
  type Hom,
  identity,
  leftUnitor,
  leftWhisker,
  type Operator,
  rightUnitor,
  rightWhisker,
  tensor,
  type Tree,
  unit,
  width,
} from "../diagram/cell";

export interface Sides {
  readonly left: Cell;
  readonly right: Cell;
}

/** How a rule is read: as it is written, or with its definitions opened. A ground term is read as written,
 * and for a picture with its transports and bimaps opened. */
export type Reading = "ground" | "picture" | "pattern" | "unfolded pattern";

export class Reader {
  readonly boxes: Box[] = [];
  /** How many categories are known to be symmetric. */
  symmetries = 0;
  private readonly homs = new Map<Wire.HomId, Hom>();
  private readonly trees: Tree[] = [];
  private readonly operators: Operator[] = [];
  private readonly unfoldings = new Map<Wire.BoxId, Wire.EncodedCell>();
  private readonly wrappers = new Map<Wire.CoqTerm, Box>();
  /** Stands for any category, within a rule. */
  private readonly anyHom: Hom = { id: -1, bicategory: [], from: -1, to: -1 };

  learn({ homs, trees, operators, boxes, heads }: Wire.Updates): void {
    for (const hom of homs) this.homs.set(hom.id, Object.assign(this.homs.get(hom.id) ?? {}, hom));
    this.symmetries = [...this.homs.values()].filter(({ symmetry }) => symmetry).length;
    for (const tree of trees) this.trees.push(this.tree(tree));
    for (const operator of operators) this.operators.push({ ...operator, id: this.operators.length });
    for (const box of boxes) this.boxes.push(this.box(box, this.boxes.length));
    for (const [id, more] of heads) {
      const box = entry(this.boxes, id);
      if ("heads" in box) box.heads.push(...more);
    }
  }

  /** The right side is given the ends of the left. */
  sides(sides: Wire.Sides, reading: Reading = "ground"): Sides {
    const left = this.cell(sides.left, reading);
    return { left, right: between(left.source, this.cell(sides.right, reading), left.target, reading) };
  }

  cell(cell: Wire.EncodedCell, reading: Reading): Cell {
    switch (cell.kind) {
      case "box": {
        const box = entry(this.boxes, cell.box);
        const unfolded = reading === "unfolded pattern" && this.unfoldings.get(cell.box);
        return unfolded ? between(box.source, this.cell(unfolded, reading), box.target, reading) : boxed(box);
      }
      case "composite": {
        const factors: Wire.EncodedCell[] = [];
        let first: Wire.EncodedCell = cell;
        for (; first.kind === "composite"; first = first.first) factors.push(first.second);
        return factors.reduceRight(
          (above, factor) => {
            const next = this.cell(factor, reading);
            return compose(above, between(above.target, next, next.target, reading));
          },
          this.cell(first, reading),
        );
      }
      case "leftWhisker":
        return leftWhisker(entry(this.trees, cell.by), this.cell(cell.of, reading));
      case "rightWhisker":
        return rightWhisker(this.cell(cell.of, reading), entry(this.trees, cell.by));
      case "transport":
      case "bimap":
        return reading === "picture" ? this.cell(cell.of, reading) : boxed(this.wrapper(cell));
      default:
        return structural(cell.kind, (index) => entry(this.trees, entry(cell.objects, index)));
    }
  }

  private wrapper({ kind, term, of, proof }: Wire.EncodedCell & { kind: "transport" | "bimap" }): Box {
    const known = this.wrappers.get(term);
    if (known) return known;
    const cell = this.cell(of, "ground");
    const { source, target } = cell;
    // The plugin's boxes have the ids from 0 on.
    const box: Box = { kind: "opaque", id: -1 - term, term, heads: [], source, target, equals: { kind, cell, proof } };
    this.wrappers.set(term, box);
    return box;
  }

  private tree(tree: Wire.Tree): Tree {
    if (tree.kind === "tensor") return tensor(entry(this.trees, tree.left), entry(this.trees, tree.right));
    const hom = this.homs.get(tree.hom ?? -1) ?? this.anyHom;
    return tree.kind === "unit" ? unit(hom) : atom(hom, tree.term, tree.open);
  }

  private box(
    { term, heads, computed, open, operator, args, unfolded, isPath, ...ends }: Wire.EncodedBox,
    id: number,
  ): Box {
    if (unfolded) this.unfoldings.set(id, unfolded);
    const common = {
      term,
      open,
      heads: [...heads],
      computed,
      source: entry(this.trees, ends.source),
      target: entry(this.trees, ends.target),
    };
    if (operator === undefined) return { kind: "opaque", id, isPath, ...common };
    const cells = args.map((arg) => this.cell(arg, open ? "pattern" : "ground"));
    return { kind: "application", operator: entry(this.operators, operator), args: cells, ...common };
  }
}

/** A unitor's objects are the unit and the other, in the order in which they stand. */
function structural(kind: Wire.Structural | "braiding", object: (index: number) => Tree): Cell {
  const oriented = (cell: Cell): Cell => (kind.endsWith("Inverse") ? backwards(cell) : cell);
  if (kind === "Identity") return identity(object(0));
  if (kind === "braiding") return boxed(braiding(object(0), object(1)));
  if (kind.startsWith("Associator")) return oriented(associator(object(0), object(1), object(2)));
  return oriented((kind.startsWith("Left") ? leftUnitor : rightUnitor)(object(0), object(1)));
}

/** The cell with these ends, which convert to its own. In a rule only the number of wires matters. */
export function between(source: Tree, cell: Cell, target: Tree, reading: Reading = "ground"): Cell {
  const cast = (from: Tree, to: Tree): Cell[] =>
    from === to || (reading.endsWith("pattern") && width(from) === width(to))
      ? []
      : [boxed({ kind: "cast", source: from, target: to })];
  const [first = cell, ...rest] = [...cast(source, cell.source), cell, ...cast(cell.target, target)];
  return compose(first, ...rest);
}
