Require Import UniMath.Foundations.All.
Require Import UniMath.CategoryTheory.Core.Prelude.
Require Import UniMath.CategoryTheory.Monads.Monads.
From CommutativeDiagrams Require Import Loader.
Local Open Scope cat.

(* The Kleisli composite of f and g is f · # T g · μ T _, and it is associative. *)
Lemma kleisli (C : category) (T : Monad C) (a b c d : C)
  (f : a --> T b)
  (g : b --> T c)
  (h : c --> T d)
  : (f · # T g · μ T c) · # T h · μ T d = f · # T (g · # T h · μ T d) · μ T d.
Proof.
  rewrite !functor_comp.
  rewrite !assoc'.
  do 2 apply maponpaths.
  etrans. 2: { apply maponpaths. apply pathsinv0, Monad_law3. }
  rewrite !assoc.
  apply cancel_postcomposition.
  apply pathsinv0.
  apply (nat_trans_ax (μ T)).
Qed.
