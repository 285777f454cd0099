(** Pullback pasting: if both squares are pullbacks, so is the rectangle.
<<
        f       g
    L ----> R ----> c
    |       |       |
  p |     q |       | r
    v       v       v
    x ----> y ----> z
        h       k
>> *)
Require Import UniMath.Foundations.All.
Require Import UniMath.MoreFoundations.All.
Require Import UniMath.CategoryTheory.Core.Categories.
Require Import UniMath.CategoryTheory.limits.pullbacks.
From CommutativeDiagrams Require Import Loader.

Local Open Scope cat.

Section Pasting.
  Context {C : category} {c x y z : C} (h : x --> y) (k : y --> z) (r : c --> z).
  Context (R : Pullback k r) (L : Pullback h (PullbackPr1 R)).

  Local Notation p := (PullbackPr1 L).
  Local Notation f := (PullbackPr2 L).
  Local Notation q := (PullbackPr1 R).
  Local Notation g := (PullbackPr2 R).

  Lemma rectangle_commutes : p · (h · k) = (f · g) · r.
  Proof.
    diagram run "pullback/commutes.diag".
  Qed.

  (** A cone over the rectangle factors through [R], and then through [L]. *)
  Section Cone.
    Context {e : C} (u : e --> x) (v : e --> c) (Cone : u · (h · k) = v · r).

    Definition into_R : e --> R := PullbackArrow R e (u · h) v (assoc' u h k @ Cone).
    Definition into_L : e --> L := PullbackArrow L e u into_R (! PullbackArrow_PullbackPr1 R _ _ _ _).

    Lemma into_L_top : into_L · (f · g) = v.
    Proof.
      diagram run "pullback/factors.diag".
    Qed.
  End Cone.

  Lemma factors_once {e : C} (s t : e --> L) (Down : s · p = t · p) (Across : s · (f · g) = t · (f · g))
    : s = t.
  Proof.
    diagram run "pullback/unique.diag".
  Qed.

  Theorem pullback_pasting : isPullback rectangle_commutes.
  Proof.
    intros e u v Cone.
    use unique_exists.
    - exact (into_L u v Cone).
    - exact (PullbackArrow_PullbackPr1 L _ _ _ _ ,, into_L_top u v Cone).
    - intro. apply isapropdirprod; apply homset_property.
    - intros s [Down Across]. apply factors_once.
      + exact (Down @ ! PullbackArrow_PullbackPr1 L _ _ _ _).
      + exact (Across @ ! into_L_top u v Cone).
  Qed.
End Pasting.
