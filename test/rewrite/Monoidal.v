(** Single steps in UniMath's monoidal categories. *)
Require Import UniMath.Foundations.All UniMath.CategoryTheory.Core.Prelude.
Require Import UniMath.CategoryTheory.Monoidal.WhiskeredBifunctors UniMath.CategoryTheory.Monoidal.Categories.
Require Import UniMath.CategoryTheory.Monoidal.Structure.Symmetric.
From CommutativeDiagrams Require Import Loader.
Import BifunctorNotations MonoidalNotations.
Local Open Scope cat.
Local Open Scope moncat.

Section Tensors.
  Context {V : sym_monoidal_cat} {a b c x y : V} (f : a --> b) (g : b --> c) (h : a --> c) (k : x --> y) (H : f · g = h).

  Goal ∏ v, h #⊗ k = v → (f · (identity b · g)) #⊗ k = v.
  Proof. intros v K. diagram rewrite H. exact K. Qed.

  Goal f #⊗ k · sym_mon_braiding V b y · identity y #⊗ g = sym_mon_braiding V a x · k #⊗ h.
  Proof. diagram rewrite H. Qed.

  (* The factors that the match does not touch stay as they are written. *)
  Goal ∏ (p : c --> c) (q : a --> a) v, q #⊗ identity x · h #⊗ identity x · p #⊗ k = v →
    q #⊗ identity x · (f #⊗ identity x · (g #⊗ identity x · p #⊗ k)) = v.
  Proof. intros p q v K. diagram rewrite H. exact K. Qed.

  Goal ∏ (m : a ⊗ a --> a) (e : I_{V} --> a) (Unit : e #⊗ identity a · m = mon_lunitor a),
    mon_linvunitor (a ⊗ x) · e #⊗ (identity a #⊗ k) · mon_rassociator a a y · m #⊗ identity y = identity a #⊗ k.
  Proof. intros. diagram rewrite Unit. Qed.

  Definition swap : (a ⊗ b) ⊗ c --> c ⊗ (I_{V} ⊗ (b ⊗ a)).
  Proof. diagram compose. Defined.

  Definition crossed : a ⊗ x --> y ⊗ c.
  Proof. diagram compose "f ⊗ k; b × y; g". Defined.

  Goal crossed = sym_mon_braiding V a x · k #⊗ h.
  Proof. unfold crossed. diagram rewrite H. Qed.

  Goal a ⊗ a ⊗ b --> a ⊗ b ⊗ a.
  Proof. Fail diagram compose. Abort.
End Tensors.
