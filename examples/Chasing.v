(** Chases that build their own arrows. *)
Require Import UniMath.Foundations.All.
Require Import UniMath.CategoryTheory.Core.Prelude.
Require Import UniMath.CategoryTheory.limits.pullbacks.
From CommutativeDiagrams Require Import Loader.

Local Open Scope cat.

(** If the right square is a pullback, then the left square is one exactly when the rectangle is.
<<
        f       g
    a ----> b ----> c
  p |     q |       | r
    x ----> y ----> z
        h       k
>> *)
Section Pasting.
  Context {C : category} {a b c x y z : C} (f : a --> b) (g : b --> c) (h : x --> y) (k : y --> z)
    (p : a --> x) (q : b --> y) (r : c --> z)
    (Left : f · q = p · h) (Right : g · r = q · k) (Outer : f · g · r = p · (h · k)) (R : isPullback Right).

  Lemma paste : isPullback Left → isPullback Outer.
  Proof. diagram solve. Qed.

  Lemma cancel : isPullback Outer → isPullback Left.
  Proof. diagram solve. Qed.
End Pasting.

(** Lambek's lemma: the structure map of an initial algebra is invertible. *)
Lemma lambek {C : category} (F : C ⟶ C) (i : C) (a : F i --> i)
  (Initial : ∏ x (b : F x --> x), ∃! h : i --> x, a · h = #F h · b) : is_z_isomorphism a.
Proof. diagram solve. Qed.
