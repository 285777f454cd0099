(** Equations between elements, which follow from equations between arrows. *)

Require Import UniMath.Foundations.All.
Require Import UniMath.CategoryTheory.Core.Prelude.
Require Import UniMath.CategoryTheory.opp_precat.
Require Import UniMath.CategoryTheory.categories.HSET.Core.
Require Import UniMath.CategoryTheory.yoneda.
From CommutativeDiagrams Require Import Loader.
Local Open Scope cat.

Lemma retraction (X Y : HSET) (s : X --> Y) (r : Y --> X) (H : s · r = identity X) (x : pr1 X) : r (s x) = x.
Proof. diagram solve. Qed.

Lemma from_elements (X Y Z W : HSET) (f : X --> Y) (g : Y --> W) (h : X --> Z) (k : Z --> W) (H : f · g = h · k)
  (x : pr1 X) (y : pr1 Y) (z : pr1 Z) (Y' : f x = y) (Z' : h x = z) : g y = k z.
Proof. diagram solve. Qed.

Lemma from_all_elements (X Y Z : HSET) (f : X --> Y) (g : Y --> X) (h : X --> Z) (k : Y --> Z)
  (H : ∏ x, g (f x) = x) (K : g · h = k) (x : pr1 X) : k (f x) = h x.
Proof. diagram solve. Qed.

Section Presheaves.
  Context {C : category} (P Q : C^op ⟶ HSET) (α : P ⟹ Q).

  Lemma restrictions_compose {a b c : C} (f : a --> b) (g : b --> c) (h : a --> c) (H : f · g = h) (x : pr1 (P c))
    : #P f (#P g x) = #P h x.
  Proof. diagram solve. Qed.

  Lemma restriction_to_itself {a : C} (x : pr1 (P a)) : #P (identity a) x = x.
  Proof. diagram solve. Qed.

  Lemma natural {a b : C} (f : a --> b) (x : pr1 (P b)) (y : pr1 (P a)) (H : #P f x = y) : #Q f (α b x) = α a y.
  Proof. diagram solve. Qed.

  Lemma representable {a b : C} (σ τ : (yoneda C b : _ ⟶ _) ⟹ P) (H : σ b (identity b) = τ b (identity b)) (f : a --> b)
    : σ a f = τ a f.
  Proof. diagram solve. Qed.

  Lemma covariant (F : C ⟶ HSET) (G : C ⟶ HSET) (β : F ⟹ G) {a b : C} (i : z_iso a b) (x : pr1 (F a))
    : #G (inv_from_z_iso i) (β b (#F i x)) = β a x.
  Proof. diagram solve. Qed.
End Presheaves.

(** A concrete category whose arrows coerce to functions. *)
Definition pointed : UU := ∑ X : hSet, X.
Definition pointed_map (X Y : pointed) : UU := ∑ f : pr1 X → pr1 Y, f (pr2 X) = pr2 Y.
Definition underlying {X Y : pointed} (f : pointed_map X Y) : pr1 X → pr1 Y := pr1 f.
Coercion underlying : pointed_map >-> Funclass.

Definition pointed_data : precategory_data.
Proof.
  use make_precategory_data.
  - exact (make_precategory_ob_mor pointed pointed_map).
  - intro X. exact (idfun _ ,, idpath _).
  - intros X Y Z f g. exact ((λ x, pr1 g (pr1 f x)) ,, maponpaths (pr1 g) (pr2 f) @ pr2 g).
Defined.

Section Pointed.
  Context (laws : is_precategory pointed_data) (sets : has_homsets pointed_data).
  Let Pointed : category := make_category (make_precategory _ laws) sets.

  Lemma square (X Y Z W : Pointed) (f : X --> Y) (g : Y --> W) (h : X --> Z) (k : Z --> W) (H : f · g = h · k)
    (x : pr1 (pr1 X)) : underlying g (underlying f x) = underlying k (underlying h x).
  Proof. diagram solve. Qed.

  Lemma section (X Y : Pointed) (s : X --> Y) (r : Y --> X) (H : s · r = identity X) (x : pr1 (pr1 X)) (y : pr1 (pr1 Y))
    (E : pr1 s x = y) : pr1 r y = x.
  Proof. diagram solve. Qed.
End Pointed.
