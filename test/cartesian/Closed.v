(** A cartesian closed structure that the user declares, and equations in which definitions hide it. *)
Require Import UniMath.Foundations.All UniMath.CategoryTheory.Core.Prelude.
Require Import UniMath.CategoryTheory.limits.binproducts UniMath.CategoryTheory.limits.terminal.
From CommutativeDiagrams Require Import Loader.
Local Open Scope cat.

Section Closed.
  Context (C : category) (P : BinProducts C) (T : Terminal C).
  Local Notation "a ** b" := (BinProductObject C (P a b)) (at level 30).
  Local Notation "<< f , g >>" := (BinProductArrow C (P _ _) f g).
  Local Notation "f *** g" := (BinProductOfArrows C (P _ _) (P _ _) f g) (at level 30).
  Local Notation p1 := (BinProductPr1 C (P _ _)).
  Local Notation p2 := (BinProductPr2 C (P _ _)).

  Context (power : C → C → C) (ev : ∏ a b, power a b ** a --> b) (curry : ∏ x a b, x ** a --> b → x --> power a b).
  Context (beta : ∏ x a b (f : x ** a --> b), (curry x a b f *** identity a) · ev a b = f).
  Context (eta : ∏ x a b (f : x --> power a b), f = curry x a b ((f *** identity a) · ev a b)).
  Local Diagram Operation abstraction := curry.
  Local Diagram Law evaluation := beta.
  Local Diagram Law expansion := eta.

  Definition regroup (a b c : C) : (a ** b) ** c --> a ** (b ** c) := << p1 · p1, << p1 · p2, p2 >> >>.

  Lemma pentagon (a b c d : C) :
    regroup (a ** b) c d · regroup a b (c ** d)
    = (regroup a b c *** identity d) · regroup a (b ** c) d · (identity a *** regroup b c d).
  Proof. diagram solve only. Qed.

  (** The monad of states. *)
  Context (s : C).
  Definition state (a : C) : C := power s (a ** s).
  Definition lift {a b : C} (f : a --> b) : state a --> state b := curry _ _ _ (ev _ _ · (f *** identity s)).
  Definition ret (a : C) : a --> state a := curry _ _ _ (identity _).
  Definition join (a : C) : state (state a) --> state a := curry _ _ _ (ev _ _ · ev _ _).

  Lemma join_associative (a : C) : lift (join a) · join a = join (state a) · join a.
  Proof. diagram solve only. Qed.

  Lemma join_unital (a : C) : lift (ret a) · join a = identity _.
  Proof. diagram solve only. Qed.

  Lemma one_element (a : C) (f g : a --> T ** power s T) : << f, ret a >> = << g, ret a >>.
  Proof. diagram solve only. Qed.

  Goal ∏ a : C, ret (state a) = lift (ret a).
  Proof. Fail diagram solve only. Abort.
End Closed.
