(** The pictures of the manual. With the UniMath of 2026, compiling this file writes them beside it. *)

Require Import UniMath.Foundations.All UniMath.CategoryTheory.Core.Prelude.
Require Import UniMath.CategoryTheory.Adjunctions.Core UniMath.CategoryTheory.Monads.Monads.
Require Import UniMath.CategoryTheory.Limits.Pullbacks UniMath.CategoryTheory.Monoidal.Categories.
Require Import UniMath.CategoryTheory.DisplayedCats.Core UniMath.CategoryTheory.DisplayedCats.Fibrations.
From CommutativeDiagrams Require Import Loader.
Import MonoidalNotations.
Local Open Scope cat.
Local Open Scope moncat.

Lemma pentagon (V : monoidal_cat) (w x y z : V) :
  mon_lassociator (w ⊗ x) y z · mon_lassociator w x (y ⊗ z) =
  mon_lassociator w x y #⊗ identity z · mon_lassociator w (x ⊗ y) z · identity w #⊗ mon_lassociator x y z.
Proof. diagram export "pentagon.svg". apply mon_lassociator_lassociator. Qed.

Lemma unit_law (C : category) (T : Monad C) (x : C) : #T (η T x) · μ T x = identity (T x).
Proof. diagram export "unit-law.svg". diagram solve. Qed.

Lemma pullback_pasting (C : category) (a b c d : C) (f : a --> b) (g : b --> c) (h : d --> c)
  (P : Pullback g h) (Q : Pullback f (PullbackPr1 P)) :
  PullbackPr2 Q · PullbackPr2 P · h = PullbackPr1 Q · f · g.
Proof. diagram export solved "pullback-pasting.svg". diagram solve. Qed.

Lemma cone (C : category) (a b c e : C) (f : a --> c) (g : b --> c) (P : Pullback f g)
  (h : e --> a) (k : e --> b) (H : h · f = k · g) : PullbackArrow P e h k H · PullbackPr1 P = h.
Proof. diagram export "cone.svg". diagram solve. Qed.

Lemma cartesian (C : category) (D : disp_cat C) (x y z : C) (f : x --> y) (g : y --> z) (X : D x) (Y : D y) (Z : D z)
  (u : Y -->[g] Z) (H : is_cartesian u) (v : X -->[f · g] Z) : (cartesian_factorisation H f v ;; u)%mor_disp = v.
Proof. diagram export base "displayed-base.svg". diagram solve. Qed.

Section CompositeAdjunction.
  Context (A B C : category) (F : A ⟶ B) (G : B ⟶ A) (F' : B ⟶ C) (G' : C ⟶ B)
    (η : functor_identity A ⟹ F ∙ G) (ε : G ∙ F ⟹ functor_identity B)
    (η' : functor_identity B ⟹ F' ∙ G') (ε' : G' ∙ F' ⟹ functor_identity C)
    (triangle : ∏ a, #F (η a) · ε (F a) = identity (F a))
    (triangle' : ∏ b, #F' (η' b) · ε' (F' b) = identity (F' b)).

  Lemma composite_triangle (a : A) :
    #F' (#F (η a · #G (η' (F a)))) · (#F' (ε (G' (F' (F a)))) · ε' (F' (F a))) = identity (F' (F a)).
  Proof. diagram export solved "composite-adjunction.svg". diagram solve. Qed.
End CompositeAdjunction.

Section DistributiveLaw.
  Context (C : category) (S T : Monad C) (l : T ∙ S ⟹ S ∙ T)
    (l_μS : ∏ x, μ S (T x) · l x = #S (l x) · l (S x) · #T (μ S x))
    (l_μT : ∏ x, #S (μ T x) · l x = l (T x) · #T (l x) · μ T (S x)).

  Local Notation m x := (#T (l (S x)) · μ T (S (S x)) · #T (μ S x)).

  Lemma composite_associative (x : C) : #T (#S (m x)) · m x = m (T (S x)) · m x.
  Proof. diagram export solved "distributive-law.svg". diagram solve. Qed.
End DistributiveLaw.
