(** Whole lemmas, each of which [diagram solve] proves alone. *)

Require Import UniMath.Foundations.All.
Require Import UniMath.CategoryTheory.Core.Prelude.
Require Import UniMath.CategoryTheory.FunctorCategory.
Require Import UniMath.CategoryTheory.Monads.Monads.
Require Import UniMath.CategoryTheory.limits.graphs.colimits.
Require Import UniMath.CategoryTheory.limits.products.
From CommutativeDiagrams Require Import Loader.
Local Open Scope cat.

Section Conjugation.
  Context {C D : category} (F : C ⟶ D) (G : C → D) (i : ∏ a, z_iso (F a) (G a)).

  Definition conjugate : functor_data C D := make_functor_data G (λ a b f, inv_from_z_iso (i a) · #F f · i b).

  Lemma conjugate_is_functor : is_functor conjugate.
  Proof. diagram solve. Qed.

  Lemma comparison_is_natural : is_nat_trans F conjugate (λ a, i a).
  Proof. diagram solve. Qed.

  Lemma comparison_is_invertible a : is_z_isomorphism (#conjugate (identity a)).
  Proof. diagram solve. Qed.
End Conjugation.

Section Twisted.
  Context {C : category} (F : C ⟶ C).

  Definition twisted : precategory_data :=
    make_precategory_data (make_precategory_ob_mor C (λ a b, F b --> F a)) (λ a, identity (F a)) (λ a b c f g, g · f).

  Lemma twisted_is_precategory : is_precategory twisted.
  Proof. diagram solve. Qed.
End Twisted.

Lemma premises (C : category) (a b : C) :
  ∏ (f : a --> b) (g h : b --> a), f · g = identity a → h · f = identity b → g = h × g · f = identity b.
Proof. diagram solve. Qed.

Lemma transformations (C D : category) (F G H : C ⟶ D) (α : F ⟹ G) (β : G ⟹ H) :
  nat_trans_comp _ _ _ (nat_trans_comp _ _ _ α (nat_trans_id G)) β = nat_trans_comp _ _ _ α β.
Proof. diagram solve. Qed.

Lemma pointwise (C D : category) (F G : [C, D]) (α β : F --> G) (E : ∏ a, pr1 α a = pr1 β a) : α = β.
Proof. diagram solve. Qed.

Lemma functions (C : category) (a b : C) : (λ f : a --> b, identity a · f) = (λ f, f · identity b).
Proof. diagram solve. Qed.

Lemma pairs (C : category) (a b : C) (f : a --> b) : make_dirprod (f · identity b) a = make_dirprod f a.
Proof. diagram solve. Qed.

Lemma sections_of_an_iso (C : category) (a b : C) (f : z_iso a b) : isaprop (∑ g : b --> a, g · f = identity b).
Proof. diagram solve. Qed.

Lemma equivalent (C : category) (a b c : C) (i : z_iso a b) (f : b --> c) (g : a --> c) :
  (i · f = g) ≃ (f = inv_from_z_iso i · g).
Proof. diagram solve. Qed.

Lemma out_of_a_colimit (C : category) (J : graph) (d : diagram J C) (L : ColimCocone d) (e : colim L --> colim L)
  (E : ∏ j, colimIn L j · e = colimIn L j) : e · e = identity _.
Proof. diagram solve. Qed.

Lemma into_a_product (C : category) (I : UU) (d : I → C) (P : Product I C d) (a : C) (f : a --> ProductObject I C P) :
  ProductArrow I C P (λ i, f · ProductPr I C P i) = f.
Proof. diagram solve using ProductPrCommutes. Qed.

Lemma factors (C : category) (a b c d : C) (f : a --> b) (g : b --> c) (h : c --> d) (k : a --> c) (E : f · g = k) :
  ∑ u, f · u = k · h.
Proof. diagram solve. Qed.

Lemma divides (C : category) (a b c : C) (i : z_iso a b) (g : a --> c) : ∑ u, i · u = g.
Proof. diagram solve. Qed.

Lemma an_evar (C : category) (a b c : C) (f f' : a --> b) (g : b --> c) (k : a --> c) (E : f' · g = k) : ∑ u, u · g = k.
Proof. eexists. diagram solve. Qed.

Section Generators.
  Context (C : category) (s : C) (separates : ∏ a b (f g : a --> b), (∏ x : s --> a, x · f = x · g) → f = g).

  Lemma by_a_hypothesis (a : C) (e : a --> a) (E : ∏ x : s --> a, x · e = x) : e = identity a.
  Proof. diagram solve. Qed.
End Generators.

Definition involution (C : category) : UU := ∑ (a : C) (t : a --> a), t · t = identity a.

Lemma packed (C : category) (X : involution C) : pr1 (pr2 X) · pr1 (pr2 X) · pr1 (pr2 X) = pr1 (pr2 X).
Proof. diagram solve. Qed.

Lemma projected (C : category) (a b : C) (i j : z_iso a b) (E : i = j) : i · inv_from_z_iso j = identity a.
Proof. diagram solve. Qed.

Lemma components_cancel (C D : category) (F G : C ⟶ D) (β : nat_z_iso F G) (a : C) (x : D) (f g : x --> F a) :
  f · β a = g · β a → f = g.
Proof. diagram solve. Qed.

Lemma reflected (C D : category) (F : C ⟶ D) (FF : fully_faithful F) (a : C) (e : a --> a) :
  #F e · #F e = #F e → e · e = e.
Proof. diagram solve using @faithful_reflects_commutative_triangle. Qed.

Lemma inside_an_arrow (C : category) (a : C) (power : nat → a --> a) (n : nat) (E : n + n = n) (f : a --> a) :
  f · power (n + n) = f · power n.
Proof. diagram solve. Qed.

Lemma before_another_arrow (C : category) (J : graph) (d : diagram J C) (L : ColimCocone d) (a b : C)
  (f g : colim L --> b) (k : a --> colim L) : (∏ j, colimIn L j · f = colimIn L j · g) → k · f = k · g.
Proof. diagram solve. Qed.

Lemma same_path (C : category) (S : isaset C) (a b c : C) (p q : a = b) (f : b --> c) : idtoiso p · f = idtoiso q · f.
Proof. diagram solve. Qed.

Lemma along_an_equivalence (C : category) (T : UU) (w : T ≃ T) (a : C) (arrow : T → a --> a) (t : T) :
  arrow (w (invmap w t)) · arrow t = arrow t · arrow (invmap w (w t)).
Proof. diagram solve. Qed.

Lemma component_of_an_image (B C D : category) (F : B ⟶ [C, D]) (a b c : B) (f : a --> b) (g : b --> c) (x : C) :
  pr1 (#F (f · g)) x · pr1 (#F (identity c)) x = pr1 (#F f) x · pr1 (#F g) x.
Proof. diagram solve only. Qed.

Section Uniqueness.
  Context (C : category) (a b c : C) (p : b --> c).
  Context (unique : ∏ (k : a --> c) (f g : a --> b), (∏ e : c --> c, k · e = k) → f · p = k → g · p = k → f = g).

  Lemma through_a_third_arrow (f g : a --> b) : (∏ e : c --> c, p · e = p) → f · p = g · p → f = g.
  Proof. diagram solve. Qed.
End Uniqueness.
