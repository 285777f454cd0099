(** True statements that [diagram solve] does not prove, each with what it then needs. *)

Require Import UniMath.Foundations.All.
Require Import UniMath.CategoryTheory.Core.Prelude.
From CommutativeDiagrams Require Import Loader.
Local Open Scope cat.

(** It looks for arrows, and for no other data. *)
Goal ∏ (C : category) (a : C), ∑ b : C, ∏ f : a --> b, identity a · f = f.
Proof. intros. Fail diagram solve. exists a. diagram solve. Qed.

(** It takes no case apart, and does induction only on an equality. *)
Goal ∏ (C : category) (a : C) (b : bool), (if b then identity a else identity a · identity a) = identity a.
Proof. intros. Fail diagram solve. induction b; diagram solve. Qed.

(** A premise with a quantifier is proved where its lemma concludes the goal, or the part in which the sides differ. It
    is not proved for a step in the middle of a chain. *)
Goal ∏ (C : category) (s a b : C) (f g : a --> a) (h k : a --> b),
  ((∏ x : s --> a, x · f = x · g) → f = g) → (∏ x : s --> a, x · f = x) → (∏ x : s --> a, x · g = x) →
  f · f · h = k → g · g · h = k.
Proof. intros C s a b f g h k E F G K. Fail diagram solve. assert (f = g) by diagram solve. diagram solve. Qed.
