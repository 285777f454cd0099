Require Import UniMath.Foundations.All.
Require Import UniMath.CategoryTheory.Core.Prelude.
From CommutativeDiagrams Require Import Loader.
Local Open Scope cat.

(* If both squares commute, so does the rectangle.

     a --f--> b --g--> c
     |p       |q       |r
     x --h--> y --k--> z
*)
Lemma rectangle (C : category) (a b c x y z : C)
    (f : a --> b) (g : b --> c) (h : x --> y) (k : y --> z)
    (p : a --> x) (q : b --> y) (r : c --> z)
    (Left : f · q = p · h) (Right : g · r = q · k) :
  f · g · r = p · h · k.
Proof.
  diagram run.
Qed.
