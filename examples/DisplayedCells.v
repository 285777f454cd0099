(** The 2-cells of a displayed bicategory: neither the transports nor the associators need a step. *)
Require Import UniMath.Foundations.All.
Require Import UniMath.CategoryTheory.Core.Prelude.
Require Import UniMath.CategoryTheory.DisplayedCats.Core.
Require Import UniMath.Bicategories.Core.Bicat.
Require Import UniMath.Bicategories.DisplayedBicats.DispBicat.
From CommutativeDiagrams Require Import Loader.
Import Bicat.Notations DispBicat.Notations.
Local Open Scope cat.
Local Open Scope mor_disp_scope.

Section Conjugation.
  Context {B : bicat} {D : disp_bicat B} {a b c : B} {f g : a --> b} {k l : b --> c} {aa : D a} {bb : D b} {cc : D c}.
  Context {ff : aa -->[f] bb} {gg : aa -->[g] bb} {kk : bb -->[k] cc} {ll : bb -->[l] cc}.
  Context {i : invertible_2cell f g} {u : k ==> l} (ii : disp_invertible_2cell i ff gg) (uu : kk ==>[u] ll).

  (** An invertible cell meets its inverse, although another cell lies between them. *)
  Lemma conjugate p :
    transportf (λ z, _ ==>[z] _) p ((ii ▹▹ kk) •• (gg ◃◃ uu) •• (disp_inv_cell ii ▹▹ ll)) = ff ◃◃ uu.
  Proof. diagram solve. Qed.
End Conjugation.
