/** A symmetric monoidal category as a user might define it: a setoid, with composition written from right to left. */
import type { Box, Cell, Tree } from "../../engine/strict/diagram/cell";

export const FIELDS = {
  tensor: "ten",
  unit: "one",
  left_whisker: "lw",
  right_whisker: "rw",
  left_whisker_identity: "lw_id",
  right_whisker_identity: "rw_id",
  left_whisker_composition: "lw_after",
  right_whisker_composition: "rw_after",
  left_whisker_congruence: "lw_same",
  right_whisker_congruence: "rw_same",
  interchange: "exchange",
  associator: "al",
  associator_inverse: "la",
  associator_section: "al_la",
  associator_retraction: "la_al",
  associator_naturality_first: "al_first",
  associator_naturality_second: "al_second",
  associator_naturality_third: "al_third",
  left_unitor: "lu",
  left_unitor_inverse: "ul",
  left_unitor_section: "lu_ul",
  left_unitor_retraction: "ul_lu",
  left_unitor_naturality: "lu_natural",
  right_unitor: "ru",
  right_unitor_inverse: "ur",
  right_unitor_section: "ru_ur",
  right_unitor_retraction: "ur_ru",
  right_unitor_naturality: "ru_natural",
  triangle: "triangle",
  pentagon: "pentagon",
};

export const monoidal = (fields: Record<string, string | undefined>) =>
  `Diagram Monoidal ${Object.entries(fields)
    .flatMap(([field, name]) => (name ? `(${field} := ${name})` : []))
    .join(" ")}.\n`;

export const LIBRARY = `From CommutativeDiagrams Require Import Core.
Set Primitive Projections.
Record Cat := {
  ob :> Type; hom : ob -> ob -> Type; same {a b} : hom a b -> hom a b -> Prop;
  id a : hom a a; after {a b c} : hom b c -> hom a b -> hom a c;
  same_refl a b (f : hom a b) : same f f;
  same_sym a b (f g : hom a b) : same f g -> same g f;
  same_trans a b (f g h : hom a b) : same f g -> same g h -> same f h;
  after_same a b c (f f' : hom a b) (g g' : hom b c) : same f f' -> same g g' -> same (after g f) (after g' f');
  after_assoc a b c d (f : hom a b) (g : hom b c) (h : hom c d) : same (after h (after g f)) (after (after h g) f);
  id_after a b (f : hom a b) : same (after (id b) f) f;
  after_id a b (f : hom a b) : same (after f (id a)) f }.
Arguments id {_} _. Arguments hom {_} _ _.
Notation "f == g" := (same _ f g) (at level 70).
Notation "g 'o' f" := (after _ g f) (at level 40, left associativity).
Record Mon (C : Cat) := {
  ten : C -> C -> C; one : C;
  lw x {y z} : hom y z -> hom (ten x y) (ten x z);
  rw {x y} (f : hom x y) z : hom (ten x z) (ten y z);
  lw_id x y : lw x (id y) == id _; rw_id x y : rw (id x) y == id _;
  lw_after x a b c (f : hom a b) (g : hom b c) : lw x g o lw x f == lw x (g o f);
  rw_after x a b c (f : hom a b) (g : hom b c) : rw (g o f) x == rw g x o rw f x;
  lw_same x a b (f g : hom a b) : f == g -> lw x f == lw x g;
  rw_same x a b (f g : hom a b) : f == g -> rw f x == rw g x;
  exchange a b x y (f : hom a b) (g : hom x y) : rw f y o lw a g == lw b g o rw f x;
  al x y z : hom (ten (ten x y) z) (ten x (ten y z)); la x y z : hom (ten x (ten y z)) (ten (ten x y) z);
  al_la x y z : la x y z o al x y z == id _; la_al x y z : al x y z o la x y z == id _;
  al_first a b y z (f : hom a b) : al b y z o rw (rw f y) z == rw f _ o al a y z;
  al_second x a b z (f : hom a b) : la x b z o lw x (rw f z) == rw (lw x f) z o la x a z;
  al_third x y a b (f : hom a b) : lw x (lw y f) o al x y a == al x y b o lw _ f;
  lu x : hom (ten one x) x; ul x : hom x (ten one x); ru x : hom (ten x one) x; ur x : hom x (ten x one);
  lu_ul x : ul x o lu x == id _; ul_lu x : lu x o ul x == id _;
  ru_ur x : ur x o ru x == id _; ur_ru x : ru x o ur x == id _;
  lu_natural a b (f : hom a b) : lu b o lw one f == f o lu a;
  ru_natural a b (f : hom a b) : ru b o rw f one == f o ru a;
  triangle x y : lw x (lu y) o al x one y == rw (ru x) y;
  pentagon w x y z : lw w (al x y z) o al w _ z o rw (al w x y) z == al w x _ o al _ y z }.
Record Sym C (M : Mon C) := {
  swap x y : hom (ten C M x y) (ten C M y x);
  swap_swap x y : swap y x o swap x y == id _;
  swap_natural x a b (f : hom a b) : swap x b o lw C M x f == rw C M f x o swap x a;
  hexagon x y z : al C M y z x o swap x _ o al C M x y z == lw C M y (swap x z) o al C M y x z o rw C M (swap x y) z }.
Diagram Category (hom := hom) (identity := id) (compose := after) (equality := same)
  (reflexivity := same_refl) (symmetry := same_sym) (transitivity := same_trans)
  (precomposition := after_same) (postcomposition := after_same)
  (associativity := after_assoc) (left_identity := id_after) (right_identity := after_id).
`;

export const DECLARED = `${LIBRARY}${monoidal(FIELDS)}Diagram Symmetry (braiding := swap) (involution := swap_swap) (naturality := swap_natural) (hexagon := hexagon).\n`;

const STRUCTURAL = {
  Associator: "al",
  AssociatorInverse: "la",
  LeftUnitor: "lu",
  LeftUnitorInverse: "ul",
  RightUnitor: "ru",
  RightUnitorInverse: "ur",
};

function object(tree: Tree): string {
  if (tree.kind === "tensor") return `(ten C M ${object(tree.left)} ${object(tree.right)})`;
  return tree.kind === "unit" ? "(one C M)" : `x${tree.term}`;
}

function arrow(cell: Cell): string {
  switch (cell.kind) {
    case "box":
      return cell.box.kind === "braiding"
        ? `(swap C M S ${object(cell.box.left)} ${object(cell.box.right)})`
        : `f${(cell.box as Box & { id: number }).id}`;
    case "composite":
      return `(${arrow(cell.second)} o ${arrow(cell.first)})`;
    case "leftWhisker":
      return `(lw C M ${object(cell.by)} ${arrow(cell.of)})`;
    case "rightWhisker":
      return `(rw C M ${arrow(cell.of)} ${object(cell.by)})`;
    case "structural":
      return `(${cell.name === "Identity" ? "id" : `${STRUCTURAL[cell.name]} C M`} ${cell.objects.map(object).join(" ")})`;
  }
}

/** The binders and the statement of a lemma that these cells are equal. */
export function statement(
  objects: readonly Tree[],
  boxes: readonly (Box & { id: number })[],
  left: Cell,
  right: Cell,
): string {
  const arrows = boxes.map(({ id, source, target }) => `(f${id} : hom ${object(source)} ${object(target)})`);
  return `(C : Cat) (M : Mon C) (S : Sym C M) (${objects.map(object).join(" ")} : C) ${arrows.join(" ")} : ${arrow(left)} == ${arrow(right)}`;
}
