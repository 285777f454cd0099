(** Two-sided displayed categories, and the squares of a double category. *)

Require Import UniMath.Foundations.All.
Require Import UniMath.CategoryTheory.Core.Prelude.
Require Import UniMath.CategoryTheory.TwoSidedDisplayedCats.TwoSidedDispCat.
Require Import UniMath.CategoryTheory.TwoSidedDisplayedCats.DisplayedFunctor.
Require Import UniMath.CategoryTheory.TwoSidedDisplayedCats.DisplayedNatTrans.
Require Import UniMath.Bicategories.DoubleCategories.Core.DoubleCats.
Require Import UniMath.Bicategories.DoubleCategories.Core.UnivalentDoubleCats.
Require Import UniMath.Bicategories.DoubleCategories.Core.CompanionsAndConjoints.
Require UniMath.Bicategories.DoubleCategories.Core.StrictDoubleCats.
From CommutativeDiagrams Require Import Loader.
Local Open Scope cat.

Lemma two_bases (A B : category) (D : twosided_disp_cat A B) (F G : twosided_disp_functor (functor_identity A) (functor_identity B) D D)
    (α : twosided_disp_nat_trans (nat_trans_id _) (nat_trans_id _) F G)
    (x y : A) (z w : B) (f : x --> y) (g : z --> w) (h : D x z) (k : D y w) (s : h -->[f][g] k) p q :
  transportf_disp_mor2 p q (#2 F (s ;;2 id_two_disp _) ;;2 α _ _ k)
  = α _ _ h ;;2 #2 G s.
Proof. diagram solve only. Qed.

Local Open Scope double_cat.
Notation moved := transportf_square.
Notation one := id_v_square.
Notation globular := (square (identity_v _) (identity_v _)).

Section Squares.
  Context {C : double_cat} {x₁ x₂ x₃ y₁ y₂ y₃ z₁ z₂ z₃ w₁ w₂ : C}.
  Context {u₁ : x₁ -->v x₂} {u₂ : x₂ -->v x₃} {v₁ : y₁ -->v y₂} {v₂ : y₂ -->v y₃} {t₁ : z₁ -->v z₂} {t₂ : z₂ -->v z₃} {r : w₁ -->v w₂}.
  Context {h₁ h' h'' : x₁ -->h y₁} {h₂ : x₂ -->h y₂} {h₃ : x₃ -->h y₃} {k₁ k' : y₁ -->h z₁} {k₂ : y₂ -->h z₂} {k₃ : y₃ -->h z₃}.
  Context {l₁ : z₁ -->h w₁} {l₂ : z₂ -->h w₂} (n : w₁ -->h w₂).
  Context (a : square u₁ v₁ h₁ h₂) (b : square u₂ v₂ h₂ h₃) (c : square v₁ t₁ k₁ k₂) (d : square v₂ t₂ k₂ k₃) (e : square t₁ r l₁ l₂).
  Context (g : globular h' h₁) (g' : globular h'' h') (m : globular k' k₁).

  Lemma transports_on_the_shared_side p q p' q' :
    moved (v₁' := u₁) (v₂' := v₁) p q (a ⋆v one _) ⋆h moved p' q' (one _ ⋆v c) = a ⋆h c.
  Proof. diagram solve only. Qed.

  Lemma hypothesis_in_a_column (f : square (u₁ ·v u₂) (v₁ ·v v₂) h₁ h₃) (H : a ⋆v b = f) :
    (a ⋆h c) ⋆v (b ⋆h d) = f ⋆h (c ⋆v d).
  Proof. diagram solve only. Qed.

  Lemma conjugate_by_associator p q :
    moved p q (lassociator_h _ _ _ ⋆v ((a ⋆h c) ⋆h e) ⋆v rassociator_h _ _ _) = a ⋆h (c ⋆h e).
  Proof. diagram solve only. Qed.

  Lemma conjugate_by_unitors p q :
    moved p q
      ((rinvunitor_h _ ⋆h linvunitor_h _) ⋆v ((a ⋆h id_h_square _) ⋆h (id_h_square _ ⋆h c)) ⋆v (runitor_h _ ⋆h lunitor_h _))
    = a ⋆h c.
  Proof. diagram export strings "strings.tex". diagram solve only. Qed.

  (** Coherence. *)
  Lemma unitors_agree : lunitor_h (identity_h x₁) = runitor_h (identity_h x₁).
  Proof. diagram solve only. Qed.

  Lemma inverse_pentagon p q :
    rassociator_h (h₁ ·h k₁) l₁ n ⋆v rassociator_h _ _ _
    = moved p q ((rassociator_h _ _ _ ⋆h one _) ⋆v rassociator_h _ _ _ ⋆v (one _ ⋆h rassociator_h _ _ _)).
  Proof. diagram solve only. Qed.

  Lemma kelly_with_a_hypothesis (f : globular h'' h₁) p q p' q' (H : moved p' q' (g' ⋆v g) = f) :
    moved p q (rassociator_h _ _ _ ⋆v (g' ⋆h runitor_h _) ⋆v (g ⋆h m)) = runitor_h _ ⋆v (f ⋆h m).
  Proof. diagram solve only. Qed.

  Lemma kelly_below_a_square p q :
    moved p q (((a ⋆h c) ⋆h id_h_square _) ⋆v rassociator_h _ _ _ ⋆v (one _ ⋆h runitor_h _))
    = ((a ⋆h c) ⋆h id_h_square _) ⋆v runitor_h _.
  Proof. diagram solve only. Qed.

  Lemma companions (h : x₁ -->h x₂) (H : double_cat_are_companions h u₁) p q :
    moved p q (counit_double_cat_are_companions H ⋆v (unit_double_cat_are_companions H ⋆v id_h_square u₂))
    = id_h_square (u₁ ·v u₂).
  Proof. diagram solve only. Qed.

  Lemma conjoints (h : x₂ -->h x₁) (H : double_cat_are_conjoints h u₁) p q :
    moved p q ((counit_double_cat_are_conjoints H ⋆h unit_double_cat_are_conjoints H) ⋆v lunitor_h h) = runitor_h h.
  Proof. diagram solve only. Qed.

  Lemma script (f : square u₁ v₁ h₁ h₂) (H : a = f) p q : moved p q (one _ ⋆v a ⋆v b) = f ⋆v b.
  Proof.
    diagram export "squares.svg".
    diagram exec "rewrite a to f by H
succeed".
  Qed.

  Lemma script_decides_coherence : linvunitor_h (identity_h x₁) = rinvunitor_h (identity_h x₁).
  Proof.
    diagram exec "solve Goal-0
succeed".
  Qed.

  Lemma what_is_left (f : square u₁ v₁ h₁ h₂) p q : moved p q (one _ ⋆v a ⋆v b) = f ⋆v b.
  Proof. Set Diagram Effort 2. diagram norm. match goal with |- a = f => idtac end. Abort.
End Squares.
Unset Diagram Effort.

Lemma double_functor (C E : univalent_double_cat) (F : lax_double_functor C E) (x y z : C) (h h' : x -->h y) (k : y -->h z)
    (s : globular h h') p q :
  moved p q ((#s F s ⋆h #s F (one k)) ⋆v lax_double_functor_comp_h F h' k)
  = lax_double_functor_comp_h F h k ⋆v #s F (s ⋆h one k).
Proof. diagram solve only. Qed.

Import StrictDoubleCats UniMath.CategoryTheory.Core.Setcategories UniMath.CategoryTheory.TwoSidedDisplayedCats.Strictness.

Lemma strict_interchange (C : strict_double_cat) (x : C) (u : ver_mor_strict_double_cat x x) (h : strict_hor_mor C x x)
    (s t : s_square u u h h) :
  s_comp_h_square (s_comp_v_square s t) (s_id_h_square (ver_comp_strict_double_cat u u))
  = s_comp_v_square (s_comp_h_square s (s_id_h_square u)) (s_comp_h_square t (s_id_h_square u)).
Proof. diagram solve only. Qed.
