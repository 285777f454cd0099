/** A section about displayed categories, in which to state goals. */
import { PRELUDE } from "../support/coq";

const MODULES = [
  "Core",
  "Functors",
  "NaturalTransformations",
  "Isos",
  "Fibrations",
  "Fiber",
  "Total",
  "Examples.Reindexing",
];

export const DISPLAYED = `${PRELUDE}${MODULES.map((name) => `Require Import UniMath.CategoryTheory.DisplayedCats.${name}.`).join("\n")}
Local Open Scope cat.
Local Open Scope mor_disp_scope.
Notation up := disp_functor_on_morphisms.
Section Displayed.
Context {C : category} (D E : disp_cat C) {a b c : C} {f : a --> b} {g : b --> c} {aa : D a} {bb : D b} {cc : D c}
  (ff : aa -->[f] bb) (gg : bb -->[g] cc).
`;

export const inSection = (...lemmas: string[]) => `${DISPLAYED}${lemmas.join("\n")}\nEnd Displayed.\n`;
