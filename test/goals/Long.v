(** Goals whose proofs are long but mostly forced, and the facts that such proofs take for granted. *)
Require Import UniMath.Foundations.All UniMath.MoreFoundations.All.
Require Import UniMath.CategoryTheory.Core.Prelude.
Require Import UniMath.Bicategories.Core.Bicat UniMath.Bicategories.Core.Invertible_2cells.
Require Import UniMath.Bicategories.Core.Examples.OpMorBicat UniMath.Bicategories.Core.Examples.OpCellBicat.
Require Import UniMath.Bicategories.PseudoFunctors.Display.PseudoFunctorBicat UniMath.Bicategories.PseudoFunctors.PseudoFunctor.
Require Import UniMath.Bicategories.PseudoFunctors.Examples.Identity UniMath.Bicategories.PseudoFunctors.Examples.Composition.
Require Import UniMath.Bicategories.PseudoFunctors.Examples.Op2OfPseudoFunctor.
Require Import UniMath.Bicategories.Transformations.PseudoTransformation.
From CommutativeDiagrams Require Import Loader.
Import Bicat.Notations.
Local Open Scope cat.

(** A box slides through twelve natural families, each under more functors than the last. *)
Section Sliding.
  Context {C : category} (F : C ⟶ C) (t : F ⟹ F) (u : functor_identity C ⟹ F) (m : F ∙ F ⟹ F).
  Let round (x : C) : F x --> F x := u (F x) · #F (t x) · t (F x) · m x.

  Lemma three_rounds {x y : C} (f : x --> y) : #F f · round y · round y · round y = round x · round x · round x · #F f.
  Proof. diagram solve only. Qed.
End Sliding.

(** The law of an arrow of a category that is still being defined, and the law of a family within a record. *)
Section Packed.
  Context {C : category} (z : C).
  Definition pointed : UU := ∑ x : C, z --> x.
  Definition pointed_graph : precategory_ob_mor :=
    make_precategory_ob_mor pointed (λ a b, ∑ f : pr1 a --> pr1 b, pr2 a · f = pr2 b).

  Lemma keeps_points (a b c : pointed_graph) (f : a --> b) (g : b --> c) : pr2 a · (pr1 f · pr1 g) = pr2 c.
  Proof. diagram solve only. Qed.

  Definition central (B : bicat) (b : B) (e : b --> b) : UU :=
    ∑ c : ∏ f : b --> b, e · f ==> f · e, ∏ f g (s : f ==> g), (e ◃ s) • c g = c f • (s ▹ e).

  Lemma central_twice (B : bicat) (b : B) (e : b --> b) (c : central B b e) (f g : b --> b) (s : f ==> g)
    : (e ◃ ((e ◃ s) • pr1 c g)) • lassociator _ _ _ • (pr1 c g ▹ e)
      = (e ◃ pr1 c f) • lassociator _ _ _ • ((pr1 c f • (s ▹ e)) ▹ e).
  Proof. diagram solve only. Qed.
End Packed.

Lemma invertible_family {C : category} {I : UU} (A B : I → C) (t : ∏ i, A i --> B i) (H : ∏ i, is_z_isomorphism (t i))
    (i : I) (c : C) (f g : B i --> c) : t i · f = t i · g → f = g.
Proof. diagram solve only. Qed.

Lemma invertible_cells {B : bicat} {a b : B} (F G : nat → a --> b) (t : ∏ n, F n ==> G n)
    (H : ∏ n, is_invertible_2cell (t n)) (k : a --> b) (s s' : k ==> F 3) : s • t 3 = s' • t 3 → s = s'.
Proof. diagram solve only. Qed.

Lemma reflects_equality {C D : category} {F G : C ⟶ D} (t : F ⟹ G) (H : is_nat_z_iso t) {a b : C} (f g : a --> b)
  : #G f = #G g → #F f = #F g.
Proof. diagram solve only @post_comp_with_z_iso_is_inj. Qed.

(** The components of a transport. *)
Lemma transported_arrow {C : category} {a b : C} (Q : nat → a --> b → UU) {m n : nat} (p : m = n) (s : ∑ f, Q m f)
  : pr1 (transportf (λ k, ∑ f, Q k f) p s) · identity b = pr1 s.
Proof. diagram solve only. Qed.

Lemma transported_family {C : category} {I : UU} (A : I → C) {b c : C} (p : b = c) (f : ∏ i, A i --> b) (i : I)
  : transportf (λ z, ∏ i, A i --> z) p f i = f i · idtoiso p.
Proof. diagram solve only. Qed.

(** Propositions and sets. *)
Lemma squares_are_propositions {C : category} {a b : C} (f : a --> a) (g : b --> b)
  : ∏ h : a --> b, isaprop (f · h = h · g × ∏ k : b --> a, h · k = f).
Proof. diagram solve only. Qed.

Lemma sections_are_a_set {C : category} {a b : C} (r : a --> b) : isaset (∑ s : b --> a, s · r = identity b).
Proof. diagram solve only. Qed.

Lemma one_factorisation {C : category} {a b c : C} (i : z_iso a b) (h : a --> c) : isaprop (∑ k : b --> c, i · k = h).
Proof. diagram solve only. Qed.

(** A lemma of the file says that a property of its own is a proposition. *)
Section Own.
  Context {C : category}.
  Context (P : ∏ a : C, a --> a → UU) (is_subsingleton : ∥ ∏ a f, isaprop (P a f) ∥).
  Definition is_central {a : C} (f : a --> a) : UU := P a f.
  Lemma isaprop_is_central {a : C} (f : a --> a) : isaprop (is_central f).
  Proof. exact (squash_to_prop is_subsingleton (isapropisaprop _) (λ H, H a f)). Qed.

  Definition endo (a : C) : UU := ∑ f : a --> a, is_central f.
  Lemma endo_eq {a : C} (f g : endo a) : pr1 f = pr1 g → f = g.
  Proof. diagram solve. Qed.
End Own.

(** An equation of arrows follows from that of their images under a function with a retraction. *)
Section Injection.
  Context {C D : category} (a b : C) (x y : D) (s : a --> b → x --> y) (r : x --> y → a --> b).
  Context (retracts : ∥ ∏ f, r (s f) = f ∥).
  Lemma r_s (f : a --> b) : r (s f) = f. 
  Proof. exact (squash_to_prop retracts (homset_property C _ _ _ _) (λ H, H f)). Qed.

  Lemma through_images (f g : a --> b) (i : z_iso y y) : s f · i = s g · i → f = g.
  Proof. diagram solve only r_s. Qed.
End Injection.

(** The opposite bicategories are read in the bicategory that they come from. *)
Section Opposites.
  Context {B : bicat} {a b c : B} (f f' : a --> b) (g g' : b --> c) (s : f ==> f') (t : g ==> g').

  Lemma opposite_arrows
    : @rwhisker (op1_bicat B) c b a g g' f t • @lwhisker (op1_bicat B) c b a g' f f' s = (s ▹ g) • (f' ◃ t).
  Proof. diagram solve only. Qed.

  Lemma opposite_cells
    : @vcomp2 (op2_bicat B) a c _ _ _ (@lwhisker (op2_bicat B) a b c f' g' g t) (@rwhisker (op2_bicat B) a b c f' f g s)
      = (f ◃ t) • (s ▹ g').
  Proof. diagram solve only. Qed.

  Lemma opposite_unitors : @lunitor (op1_bicat B) b a f • @lunitor (op2_bicat B) a b f • (id₁ a ◃ s) = (s ▹ id₁ b) • runitor f' • linvunitor f'.
  Proof. diagram solve only. Qed.
End Opposites.

(** A pseudofunctor that reverses 2-cells, twice over. Coq is slow to see that two spellings of its image are the same. *)
Section Reversing.
  Import PseudoFunctor.Notations.
  Context {B : bicat} (L : psfunctor (op2_bicat B) B) (n : pstrans (comp_psfunctor L (op2_psfunctor L)) (id_psfunctor B)).

  Lemma inverse_is_natural {x y : B} {f g : x --> y} (a : f ==> g) :
    (psnaturality_of n f)^-1 • (n x ◃ a) = (##L (##L a) ▹ n y) • (psnaturality_of n g)^-1.
  Proof. diagram solve only. Qed.
End Reversing.
