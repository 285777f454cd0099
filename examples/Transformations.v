(** The vertical and the horizontal composite of two natural transformations are natural. *)
Require Import UniMath.Foundations.All.
Require Import UniMath.CategoryTheory.Core.Categories.
Require Import UniMath.CategoryTheory.Core.Functors.
Require Import UniMath.CategoryTheory.Core.NaturalTransformations.
From CommutativeDiagrams Require Import Loader.

Local Open Scope cat.

Lemma vertical_composite (C D : category) (F G H : C ⟶ D) (α : F ⟹ G) (β : G ⟹ H)
  (a b : C) (f : a --> b)
  : # F f · (α b · β b) = (α a · β a) · # H f.
Proof.
  diagram run "vertical.diag".
Qed.

Lemma horizontal_composite (C D E : category) (F G : C ⟶ D) (H K : D ⟶ E) (α : F ⟹ G) (β : H ⟹ K)
  (a b : C) (f : a --> b)
  : # H (# F f) · (# H (α b) · β (G b)) = (# H (α a) · β (G a)) · # K (# G f).
Proof.
  diagram run "horizontal.diag".
Qed.
