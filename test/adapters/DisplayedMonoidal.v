(** Displayed monoidal categories. *)

Require Import UniMath.Foundations.All.
Require Import UniMath.CategoryTheory.Core.Prelude.
Require Import UniMath.CategoryTheory.DisplayedCats.Core.
Require Import UniMath.CategoryTheory.Monoidal.WhiskeredBifunctors.
Require Import UniMath.CategoryTheory.Monoidal.Categories.
Require Import UniMath.CategoryTheory.Monoidal.Structure.Symmetric.
Require Import UniMath.CategoryTheory.Monoidal.Displayed.WhiskeredDisplayedBifunctors.
Require Import UniMath.CategoryTheory.Monoidal.Displayed.Monoidal.
Require Import UniMath.CategoryTheory.Monoidal.Displayed.Symmetric.
From CommutativeDiagrams Require Import Loader.
Import BifunctorNotations DisplayedBifunctorNotations.
Local Open Scope cat.
Local Open Scope mor_disp_scope.

Section Tensors.
  Context {C : category} {M : monoidal C} {D : disp_cat C} (DM : disp_monoidal D M).
  Context {a b x y : C} {f : a --> b} {g : x --> y} {aa : D a} {bb : D b} {xx : D x} {yy : D y}.
  Context (ff : aa -->[f] bb) (gg : xx -->[g] yy).

  Let ii := disp_monoidal_unit DM.
  Notation lunitor := (disp_monoidal_leftunitor DM _).
  Notation linvunitor := (disp_monoidal_leftunitorinv DM _).
  Notation runitor := (disp_monoidal_rightunitor DM _).
  Notation associator := (disp_monoidal_associator DM _ _ _).
  Notation invassociator := (disp_monoidal_associatorinv DM _ _ _).

  Lemma interchange e : transportf _ e (aa ⊗⊗^{DM}_{l} gg ;; ff ⊗⊗^{DM}_{r} yy) = ff ⊗⊗^{DM} gg.
  Proof. diagram solve only. Qed.

  Lemma conjugate_by_unitor e : transportf _ e (linvunitor aa ;; ii ⊗⊗^{DM}_{l} ff ;; lunitor bb) = ff.
  Proof. diagram solve only. Qed.

  Lemma inverse_triangle e :
    transportf _ e (invassociator aa ii xx ;; runitor aa ⊗⊗^{DM}_{r} xx) = aa ⊗⊗^{DM}_{l} lunitor xx.
  Proof. diagram solve only. Qed.

  Lemma conjugate_by_associator e :
    transportf _ e (associator aa bb xx ;; aa ⊗⊗^{DM}_{l} (bb ⊗⊗^{DM}_{l} gg) ;; invassociator aa bb yy)
    = (aa ⊗⊗_{DM} bb) ⊗⊗^{DM}_{l} gg.
  Proof. diagram solve only. Qed.

  Lemma conjugate_by_braiding (B : braiding M) (DB : disp_braiding DM B) e :
    transportf _ e
      (disp_braiding_to_braiding DM DB _ _ aa xx ;; gg ⊗⊗^{DM}_{r} aa ;; disp_braiding_to_braiding_inv DM DB _ _ yy aa)
    = aa ⊗⊗^{DM}_{l} gg.
  Proof. diagram solve only. Qed.

  (** These two need the pentagon, and an identity that neither side has. *)
  Lemma unitors_agree e : transportf _ e (lunitor ii) = runitor ii.
  Proof. diagram solve only. Qed.

  Lemma kelly_beside_an_arrow e :
    transportf _ e (associator ii aa xx ;; lunitor _ ;; aa ⊗⊗^{DM}_{l} gg)
    = (ii ⊗⊗_{DM} aa) ⊗⊗^{DM}_{l} gg ;; lunitor aa ⊗⊗^{DM}_{r} yy.
  Proof. diagram solve only. Qed.
End Tensors.
