Require Import UniMath.Foundations.All.
Require Import UniMath.CategoryTheory.Core.Categories.
Require Import UniMath.CategoryTheory.limits.pullbacks.
From CommutativeDiagrams Require Import Loader.
Local Open Scope cat.

(* Two pullbacks side by side: a cone factors through their rectangle in at most one way. *)
Lemma pasting (C : category) (a b c x y z e : C)
  (f : a --> b) (g : b --> c) (h : x --> y) (k : y --> z)
  (p : a --> x) (q : b --> y) (r : c --> z) (s t : e --> a)
  (Left : p · h = f · q) (L : isPullback Left)
  (Right : q · k = g · r) (R : isPullback Right)
  (Down : s · p = t · p)
  (Across : s · (f · g) = t · (f · g))
  : s = t.
Proof.
  apply (MorphismsIntoPullbackEqual L).
  - exact Down.
  - apply (MorphismsIntoPullbackEqual R).
    + rewrite !assoc'. rewrite <- Left. rewrite !assoc. rewrite Down. apply idpath.
    + rewrite !assoc'. exact Across.
Qed.
