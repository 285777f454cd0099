(** Chases by script, in which no line but [solve] searches. *)

Require Import UniMath.Foundations.All.
Require Import UniMath.CategoryTheory.Core.Prelude.
Require Import UniMath.CategoryTheory.Monics.
Require Import UniMath.CategoryTheory.Epis.
Require Import UniMath.CategoryTheory.limits.zero.
Require Import UniMath.CategoryTheory.limits.pullbacks.
Require Import UniMath.CategoryTheory.Abelian.
Require UniMath.CategoryTheory.AbelianPushoutPullback.
Require UniMath.CategoryTheory.ShortExactSequences.
From CommutativeDiagrams Require Import Loader.
Local Open Scope cat.

Section Square.
  Context {C : category} {a b c p : C} (f : a --> c) (g : b --> c) (s : p --> a) (t : p --> b) (Square : s · f = t · g).

  Lemma section (P : isPullback Square) (r : c --> b) (R : r · g = identity c) : ∑ u : a --> p, u · s = identity a.
  Proof.
    diagram exec "obtain ""P a (identity a) (f · r)"" by R as v
      give v
      succeed".
  Qed.

  Lemma mirrored (P : isPullback Square) (Mirror : t · g = s · f) : isPullback Mirror.
  Proof.
    diagram exec "obtain ""P e k h"" as u, Left, Right, Unique
      give u
      solve Goal-2
      succeed".
  Qed.

  Lemma bundled (P : Pullback f g) : ∑ u : p --> P, u · PullbackPr1 P = s.
  Proof.
    diagram exec "obtain ""PullbackArrow P p s t""
      give ""PullbackArrow P p s t Square""
      rewrite ""PullbackArrow P p s t Square · PullbackPr1 P"" to s by PullbackArrow_PullbackPr1
      succeed".
  Qed.

  Lemma truncated (r : a --> p) (E : ∃ w : c --> a, w · r · s · f = identity c) : ∃ u : c --> b, u · g = identity c.
  Proof.
    diagram exec "obtain E as w, W
      assert r:t:g = r:s:f by Square as Turned
      give w:r:t
      rewrite r:t:g to r:s:f by Turned
      rewrite w:r:s:f to ""identity c"" by W
      succeed".
  Qed.

  Lemma premise_left (P : isPullback Square) (r : a --> b) (R : f = r · g) : ∑ u : a --> p, u · t = r.
  Proof.
    diagram exec "obtain ""P a (identity a) r"" as v
      succeed".
    exists v. assumption.
  Qed.

  Lemma solved (P : isPullback Square) (Mirror : t · g = s · f) : isPullback Mirror × isPullback Square.
  Proof.
    diagram exec "solve Goal-0
      solve Goal-2
      succeed".
  Qed.
End Square.

Section Abelian.
  Context {A : AbelianPreCat} {a b c d : A} (f : a --> b) (g : b --> c) (Complex : f · g = ZeroArrow (to_Zero A) _ _).

  Lemma killed (Exact : ShortExactSequences.isExact A f g Complex) (h : b --> d) (y : d --> b)
    (Y : y · g = ZeroArrow (to_Zero A) _ _) (k : b --> d) (H : f · h = f · k) : y · h = y · k.
  Proof.
    diagram exec "lift y along f as t, e, x, Epic, Lifted
      rewrite y:h to y:k by Epic
      rewrite e:y to x:f by Lifted
      rewrite f:h to f:k by H
      rewrite x:f to e:y by Lifted
      succeed".
  Qed.
End Abelian.
