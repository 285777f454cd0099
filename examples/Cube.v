(** The cube lemma: if five faces of a cube commute, and the edge that leaves
    the end of the sixth is a monomorphism, then the sixth commutes too. *)
Require Import UniMath.Foundations.All.
Require Import UniMath.CategoryTheory.Core.Categories.
Require Import UniMath.CategoryTheory.Monics.
From CommutativeDiagrams Require Import Loader.

Local Open Scope cat.

Lemma cube_top (C : category) (a b c d a' b' c' d' : C)
  (f : a --> b) (g : b --> d) (h : a --> c) (k : c --> d)
  (f' : a' --> b') (g' : b' --> d') (h' : a' --> c') (k' : c' --> d')
  (p : a --> a') (q : b --> b') (r : c --> c') (m : d --> d')
  (Back : f · q = p · f') (Right : g · m = q · g')
  (Left : h · r = p · h') (Front : k · m = r · k')
  (Bottom : f' · g' = h' · k')
  (monic : isMonic m)
  : f · g = h · k.
Proof.
  diagram run "cube.diag".
Qed.
