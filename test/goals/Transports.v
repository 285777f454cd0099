(** Equations between things that are no arrows, and the components of a transport. *)
Require Import UniMath.Foundations.All UniMath.MoreFoundations.All.
Require Import UniMath.CategoryTheory.Core.Prelude.
From CommutativeDiagrams Require Import Loader.
Local Open Scope cat.

Section Components.
  Context {C : category} {I : UU} (a : C) (b : I → C) (Q : ∏ i, a --> b i → UU) (point : nat → I).
  Context (step : ∏ n, point n = point (S n)) (next : ∏ n, b (point n) --> b (point (S n))).
  Context (moved : ∏ n (f : a --> b (point n)), transportf (λ i, a --> b i) (step n) f = f · next n).

  Lemma of_pair (s : ∑ f, Q (point 0) f) (g : b (point 1) --> a) :
    pr1 (transportf (λ i, ∑ f : a --> b i, Q i f) (step 0) s) · g = pr1 s · (next 0 · g).
  Proof. diagram solve only. Qed.

  Lemma of_family (s : bool → a --> b (point 0)) :
    transportf (λ i, bool → a --> b i) (step 0) s true = s true · next 0.
  Proof. diagram solve only. Qed.

  Lemma there_and_back (s : ∑ f, Q (point 0) f) :
    pr1 (transportb (λ i, ∑ f, Q i f) (step 0) (transportf (λ i, ∑ f, Q i f) (step 0) s)) · identity _ = pr1 s.
  Proof. diagram solve only. Qed.
End Components.

(** Terms that wrap an arrow, and whose operations are known only by their laws. *)
Section Terms.
  Context {C : category} (term : C → UU) (coerce : ∏ x y : C, term x → x --> y → term y).
  Arguments coerce {x y}.
  Context (coerce_identity : ∏ x (t : term x), coerce t (identity x) = t).
  Context (coerce_twice : ∏ x y z (t : term x) (f : x --> y) (g : y --> z), coerce (coerce t f) g = coerce t (f · g)).

  Lemma coerced_around {x y z w : C} (t : term x) (f : x --> y) (g : y --> w) (h : x --> z) (k : z --> w) :
    f · g = h · k → coerce (coerce (coerce t (identity x)) f) g = coerce (coerce t h) k.
  Proof. diagram solve only. Qed.
End Terms.
