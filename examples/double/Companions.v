(** The squares of a double category. *)
Require Import UniMath.Foundations.All.
Require Import UniMath.CategoryTheory.Core.Prelude.
Require Import UniMath.CategoryTheory.TwoSidedDisplayedCats.TwoSidedDispCat.
Require Import UniMath.Bicategories.DoubleCategories.Core.DoubleCats.
Require Import UniMath.Bicategories.DoubleCategories.Core.CompanionsAndConjoints.
From CommutativeDiagrams Require Import Loader.
Local Open Scope cat.
Local Open Scope double_cat.

Section Companions.
  Context {C : double_cat} {x y : C} {h : x -->h y} {v : x -->v y} (H : double_cat_are_companions h v).
  Let φ := unit_double_cat_are_companions H.
  Let ψ := counit_double_cat_are_companions H.

  (** A vertical arrow that bends into its companion and back is straight. *)
  Lemma straighten p q : transportf_square p q (((ψ ⋆v φ) ⋆h id_h_square _) ⋆v runitor_h _) = runitor_h _ ⋆v id_h_square v.
  Proof. diagram solve. Qed.

  Lemma unitors_agree : lunitor_h (identity_h x) = runitor_h (identity_h x).
  Proof. diagram solve. Qed.
End Companions.
