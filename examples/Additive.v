(** Arithmetic in additive categories. *)
Require Import UniMath.Foundations.All.
Require Import UniMath.CategoryTheory.Core.Categories.
Require Import UniMath.CategoryTheory.CategoriesWithBinOps.
Require Import UniMath.CategoryTheory.PrecategoriesWithAbgrops.
Require Import UniMath.CategoryTheory.PreAdditive.
Require Import UniMath.CategoryTheory.limits.BinDirectSums.
From CommutativeDiagrams Require Import Loader.

Local Open Scope cat.
Local Notation "f + g" := (to_binop _ _ f g) : cat.
Local Notation "f - g" := (to_binop _ _ f (to_inv g)) : cat.

(** A row of arrows times a column. *)
Lemma row_by_column {A : PreAdditive} {a b x y : A} (S : BinDirectSum a b)
  (f : x --> a) (g : x --> b) (u : a --> y) (v : b --> y) :
  (f · to_In1 S + g · to_In2 S) · (to_Pr1 S · u + to_Pr2 S · v) = f · u + g · v.
Proof.
  diagram solve.
Qed.

(** A map that is homotopic to zero commutes with the differentials. *)
Lemma null_homotopic_commutes {A : PreAdditive} {a0 a1 a2 b0 b1 b2 : A}
  (d0 : a0 --> a1) (d1 : a1 --> a2) (e0 : b0 --> b1) (e1 : b1 --> b2)
  (h0 : a0 --> b0) (h1 : a1 --> b1) (h2 : a2 --> b2)
  (D : d0 · d1 = to_unel _ _) (E : e0 · e1 = to_unel _ _) :
  (h0 · e0 + d0 · h1) · e1 = d0 · (h1 · e1 + d1 · h2).
Proof.
  diagram solve.
Qed.

(** The complement of a split idempotent kills the retraction. *)
Lemma complement_vanishes {A : PreAdditive} {a b : A} (r : a --> b) (s : b --> a) (Split : s · r = identity b) :
  (identity a - r · s) · r = to_unel a b.
Proof.
  diagram solve.
Qed.
