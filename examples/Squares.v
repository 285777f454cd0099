(** Two commuting squares side by side make a commuting rectangle.
<<
        f       g
    a ----> b ----> c
    |       |       |
  p |     q |       | r
    v       v       v
    x ----> y ----> z
        h       k
>> *)
Require Import UniMath.Foundations.All.
Require Import UniMath.CategoryTheory.Core.Categories.
From CommutativeDiagrams Require Import Loader.

Local Open Scope cat.

Lemma paste_squares (C : category) (a b c x y z : C)
  (f : a --> b) (g : b --> c) (h : x --> y) (k : y --> z)
  (p : a --> x) (q : b --> y) (r : c --> z)
  (Left : f · q = p · h) (Right : g · r = q · k)
  : f · g · r = p · h · k.
Proof.
  diagram run "squares.diag".
Qed.
