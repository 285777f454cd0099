(** A functor takes a commuting square to a commuting square. *)
Require Import UniMath.Foundations.All.
Require Import UniMath.CategoryTheory.Core.Categories.
Require Import UniMath.CategoryTheory.Core.Functors.
From CommutativeDiagrams Require Import Loader.

Local Open Scope cat.

Lemma functor_square (C D : category) (F : C ⟶ D) (a b c d : C)
  (f : a --> b) (g : b --> d) (h : a --> c) (k : c --> d)
  (Square : f · g = h · k)
  : # F f · # F g = # F h · # F k.
Proof.
  diagram run "functor-square.diag".
Qed.
