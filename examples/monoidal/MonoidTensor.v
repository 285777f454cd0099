(** In a symmetric monoidal category, the tensor of two monoids is a monoid. *)
Require Import UniMath.Foundations.All.
Require Import UniMath.CategoryTheory.Core.Categories.
Require Import UniMath.CategoryTheory.Monoidal.Categories.
Require Import UniMath.CategoryTheory.Monoidal.Structure.Symmetric.
From CommutativeDiagrams Require Import Loader.

Import MonoidalNotations.
Local Open Scope cat.
Local Open Scope moncat.

Section Monoids.
  Context {V : sym_monoidal_cat}.

  Definition is_monoid {x : V} (e : I_{V} --> x) (m : x ⊗ x --> x) : UU :=
    (e #⊗ identity x · m = mon_lunitor x)
    × (identity x #⊗ e · m = mon_runitor x)
    × (m #⊗ identity x · m = mon_lassociator x x x · identity x #⊗ m · m).

  Definition shuffle (x y : V) : (x ⊗ y) ⊗ (x ⊗ y) --> (x ⊗ x) ⊗ (y ⊗ y) :=
    mon_lassociator _ _ _
    · identity x #⊗ (mon_rassociator _ _ _ · sym_mon_braiding V y x #⊗ identity y · mon_lassociator _ _ _)
    · mon_rassociator _ _ _.

  Lemma tensor_of_monoids {x y : V} e m d n (X : @is_monoid x e m) (Y : @is_monoid y d n) :
    is_monoid (mon_linvunitor _ · e #⊗ d) (shuffle x y · m #⊗ n).
  Proof.
    diagram solve.
  Qed.
End Monoids.
