/** Writes the engine's cells as 2-cells of a displayed bicategory, or as globular squares, all at one object. */
import type { Box, Cell, Tree } from "../../engine/strict/diagram/cell";
import type { Structural } from "../../protocol/strict";

type Boxes = readonly (Box & { id: number })[];

export interface Spelling {
  /** Opens a section. */
  readonly header: string;
  readonly unit: string;
  readonly structural: Readonly<Record<Structural, string>>;
  tensor(x: string, y: string): string;
  compose(f: string, g: string): string;
  leftWhisker(x: string, f: string): string;
  rightWhisker(f: string, x: string): string;
  wire(name: string): string;
  box(name: string, source: Tree, target: Tree): string;
  equation(left: string, right: string): string;
}

type Objects = Pick<Spelling, "unit" | "tensor">;

function object(objects: Objects, tree: Tree, prefix = "x"): string {
  if (tree.kind !== "tensor") return tree.kind === "unit" ? objects.unit : `${prefix}${tree.term}`;
  return objects.tensor(object(objects, tree.left, prefix), object(objects, tree.right, prefix));
}

function arrow(spelling: Spelling, cell: Cell): string {
  switch (cell.kind) {
    case "box":
      return `f${(cell.box as Boxes[number]).id}`;
    case "composite":
      return spelling.compose(arrow(spelling, cell.first), arrow(spelling, cell.second));
    case "leftWhisker":
      return spelling.leftWhisker(object(spelling, cell.by), arrow(spelling, cell.of));
    case "rightWhisker":
      return spelling.rightWhisker(arrow(spelling, cell.of), object(spelling, cell.by));
    case "structural":
      return `(${spelling.structural[cell.name]} ${cell.objects.map((tree) => object(spelling, tree)).join(" ")})`;
  }
}

export function statement(spelling: Spelling, wires: readonly Tree[], boxes: Boxes, left: Cell, right: Cell): string {
  const binders = [
    ...wires.map((wire) => spelling.wire(object(spelling, wire))),
    ...boxes.map(({ id, source, target }) => spelling.box(`f${id}`, source, target)),
  ];
  return `∏ ${binders.join(" ")}, ${spelling.equation(arrow(spelling, left), arrow(spelling, right))}`;
}

const LIBRARY = `Require Import UniMath.Foundations.All UniMath.CategoryTheory.Core.Prelude.
From CommutativeDiagrams Require Import Loader.
Local Open Scope cat.`;

const BASE: Objects = { unit: "(identity a)", tensor: (x, y) => `(${x} · ${y})` };

export const DISPLAYED_CELLS: Spelling = {
  header: `${LIBRARY}
Require Import UniMath.CategoryTheory.DisplayedCats.Core UniMath.Bicategories.Core.Bicat.
Require Import UniMath.Bicategories.DisplayedBicats.DispBicat.
Import Bicat.Notations DispBicat.Notations.
Local Open Scope cat.
Local Open Scope mor_disp_scope.
Section Random.
Context {B : bicat} {D : disp_bicat B} {a : B} (aa : D a).`,
  unit: "(id_disp aa)",
  structural: {
    Identity: "disp_id2",
    Associator: "disp_rassociator",
    AssociatorInverse: "disp_lassociator",
    LeftUnitor: "disp_lunitor",
    LeftUnitorInverse: "disp_linvunitor",
    RightUnitor: "disp_runitor",
    RightUnitorInverse: "disp_rinvunitor",
  },
  tensor: (x, y) => `(${x} ;; ${y})`,
  compose: (f, g) => `(${f} •• ${g})`,
  leftWhisker: (x, f) => `(${x} ◃◃ ${f})`,
  rightWhisker: (f, x) => `(${f} ▹▹ ${x})`,
  wire: (name) => `(b${name} : a --> a) (${name} : aa -->[b${name}] aa)`,
  box: (name, source, target) =>
    `(b${name} : ${object(BASE, source, "bx")} ==> ${object(BASE, target, "bx")})
     (${name} : ${object(DISPLAYED_CELLS, source)} ==>[b${name}] ${object(DISPLAYED_CELLS, target)})`,
  equation: (left, right) => `∏ p, transportf (λ z, _ ==>[z] _) p ${left} = ${right}`,
};

export const GLOBULAR_SQUARES: Spelling = {
  header: `${LIBRARY}
Require Import UniMath.CategoryTheory.TwoSidedDisplayedCats.TwoSidedDispCat.
Require Import UniMath.Bicategories.DoubleCategories.Core.DoubleCats.
Local Open Scope double_cat.
Section Random.
Context {C : double_cat} (a : C).`,
  unit: "(identity_h a)",
  structural: {
    Identity: "id_v_square",
    Associator: "rassociator_h",
    AssociatorInverse: "lassociator_h",
    LeftUnitor: "lunitor_h",
    LeftUnitorInverse: "linvunitor_h",
    RightUnitor: "runitor_h",
    RightUnitorInverse: "rinvunitor_h",
  },
  tensor: (x, y) => `(${x} ·h ${y})`,
  compose: (f, g) => `(transportf_square (id_v_left _) (id_v_left _) (${f} ⋆v ${g}))`,
  leftWhisker: (x, f) => `(id_v_square ${x} ⋆h ${f})`,
  rightWhisker: (f, x) => `(${f} ⋆h id_v_square ${x})`,
  wire: (name) => `(${name} : a -->h a)`,
  box: (name, source, target) =>
    `(${name} : square (identity_v a) (identity_v a) ${object(GLOBULAR_SQUARES, source)} ${object(GLOBULAR_SQUARES, target)})`,
  equation: (left, right) => `${left} = ${right}`,
};
