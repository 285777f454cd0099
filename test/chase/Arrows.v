(** Goals that need an arrow which they do not show. *)

Require Import UniMath.Foundations.All.
Require Import UniMath.CategoryTheory.Core.Prelude.
Require Import UniMath.CategoryTheory.Adjunctions.Core.
Require Import UniMath.CategoryTheory.Monics.
Require Import UniMath.CategoryTheory.Epis.
Require Import UniMath.CategoryTheory.limits.terminal.
Require Import UniMath.CategoryTheory.limits.initial.
Require Import UniMath.CategoryTheory.limits.binproducts.
Require Import UniMath.CategoryTheory.limits.bincoproducts.
Require Import UniMath.CategoryTheory.limits.pullbacks.
Require Import UniMath.CategoryTheory.limits.pushouts.
Require Import UniMath.CategoryTheory.limits.equalizers.
Require Import UniMath.CategoryTheory.limits.zero.
Require Import UniMath.CategoryTheory.limits.kernels.
Require Import UniMath.CategoryTheory.limits.coequalizers.
From CommutativeDiagrams Require Import Loader.
Local Open Scope cat.

Section Existence.
  Context {C : category}.

  Lemma pushouts_paste {a b c x y z : C} (f : a --> b) (g : b --> c) (h : x --> y) (k : y --> z)
    (p : a --> x) (q : b --> y) (r : c --> z) (L : f · q = p · h) (R : g · r = q · k) (O : f · g · r = p · (h · k))
    (PL : isPushout f p q h L) (PR : isPushout g q r k R) : isPushout (f · g) p r (h · k) O.
  Proof. diagram solve. Qed.

  Lemma bundled_pullbacks_paste {c x y z : C} (h : x --> y) (k : y --> z) (r : c --> z)
    (R : Pullback k r) (L : Pullback h (PullbackPr1 R))
    (O : PullbackPr1 L · (h · k) = PullbackPr2 L · PullbackPr2 R · r) : isPullback O.
  Proof. diagram solve. Qed.

  Lemma pullback_flips {a b c p : C} (f : a --> c) (g : b --> c) (s : p --> a) (t : p --> b)
    (H : s · f = t · g) (H' : t · g = s · f) (P : isPullback H) : isPullback H'.
  Proof. diagram solve. Qed.

  Lemma mono_is_own_kernel_pair {a b : C} (m : a --> b) (M : isMonic m) (H : identity a · m = identity a · m)
    : isPullback H.
  Proof. diagram solve. Qed.

  Lemma product_is_pullback_over_terminal {a b p t : C} (T : isTerminal C t) (f : a --> t) (g : b --> t)
    (p1 : p --> a) (p2 : p --> b) (H : p1 · f = p2 · g) (P : isPullback H) : isBinProduct C a b p p1 p2.
  Proof. diagram solve. Qed.

  Lemma equaliser_from_pullback {a b e : C} (P : BinProduct C b b) (f g : a --> b) (i : e --> a) (j : e --> b)
    (H : i · BinProductArrow C P f g = j · BinProductArrow C P (identity b) (identity b)) (Pb : isPullback H)
    (E : i · f = i · g) : isEqualizer f g i E.
  Proof. diagram solve. Qed.

  Lemma terminal_is_invariant {s t : C} (i : z_iso s t) (T : isTerminal C s) : isTerminal C t.
  Proof. diagram solve. Qed.

  Lemma epic_equaliser_is_iso {a b e : C} (f g : a --> b) (i : e --> a) (H : i · f = i · g)
    (E : isEqualizer f g i H) (Epic : isEpi i) : is_z_isomorphism i.
  Proof. diagram solve. Qed.

  Lemma pullback_of_iso {a b c p : C} (f : a --> c) (g : b --> c) (s : p --> a) (t : p --> b)
    (H : s · f = t · g) (P : isPullback H) (I : is_z_isomorphism g) : is_z_isomorphism s.
  Proof. diagram solve. Qed.

  Lemma pullback_of_split_epi {a b c : C} (f : a --> c) (g : b --> c) (P : Pullback f g) (s : c --> b)
    (S : s · g = identity c) : ∑ t : a --> P, t · PullbackPr1 P = identity a.
  Proof. diagram solve. Qed.

  Definition has_lifts {a b x y : C} (i : a --> b) (p : x --> y) : UU :=
    ∏ (top : a --> x) (bottom : b --> y), top · p = i · bottom → ∑ l : b --> x, (i · l = top) × (l · p = bottom).

  Lemma lifts_pull_back {a b x y z p : C} (i : a --> b) (f : x --> z) (g : y --> z) (s : p --> x) (t : p --> y)
    (H : s · f = t · g) (P : isPullback H) (L : has_lifts i g) : has_lifts i s.
  Proof. diagram solve. Qed.

  Lemma lifts_of_retract {a b x y x' y' : C} (i : a --> b) (p : x --> y) (p' : x' --> y')
    (s : x' --> x) (r : x --> x') (t : y' --> y) (q : y --> y') (SR : s · r = identity _) (TQ : t · q = identity _)
    (S : s · p = p' · t) (R : r · p' = p · q) (L : has_lifts i p) : has_lifts i p'.
  Proof. diagram solve. Qed.

  Lemma own_bundle {a b : C}
    (P : ∑ (p : C) (l : p --> a) (r : p --> b), ∏ x (f : x --> a) (g : x --> b), ∃! h, (h · l = f) × (h · r = g))
    (f : a --> b) : ∑ graph : a --> pr1 P, graph · pr1 (pr2 P) = identity a.
  Proof. diagram solve. Qed.
End Existence.

Section Uniqueness.
  Context {C : category}.

  Lemma out_of_initial (i x : C) (I : isInitial C i) (f g : i --> x) : f = g.
  Proof. diagram solve. Qed.

  Lemma equaliser_is_monic {a b e : C} (f g : a --> b) (i : e --> a) (H : i · f = i · g) (E : isEqualizer f g i H)
    : isMonic i.
  Proof. diagram solve. Qed.

  Lemma out_of_coproduct {a b s x : C} (l : a --> s) (r : b --> s) (S : isBinCoproduct C a b s l r) (f g : s --> x)
    (L : l · f = l · g) (R : r · g = r · f) : f = g.
  Proof. diagram solve. Qed.

  Lemma pushout_of_epi {a b c p : C} (f : a --> b) (g : a --> c) (s : b --> p) (t : c --> p) (H : f · s = g · t)
    (P : isPushout f g s t H) (E : isEpi f) : isEpi t.
  Proof. diagram solve. Qed.

  Lemma contractible_hom {a b : C} (H : iscontr (a --> b)) (f g : a --> b) : f = g.
  Proof. diagram solve. Qed.

  Lemma universal_arrow {D : category} (G : D ⟶ C) {c : C} {d e : D} (u : c --> G d)
    (U : ∏ e (f : c --> G e), ∃! h : d --> e, u · #G h = f) (f g : d --> e) (H : u · #G f = u · #G g) : f = g.
  Proof. diagram solve. Qed.

  Lemma fusion (F : C ⟶ C) {i x y : C} (a : F i --> i) (fold : ∏ x, F x --> x → i --> x)
    (Fold : ∏ x b, a · fold x b = #F (fold x b) · b) (Unique : ∏ x b h, a · h = #F h · b → h = fold x b)
    (b : F x --> x) (c : F y --> y) (h : x --> y) (H : b · h = #F h · c) : fold x b · h = fold y c.
  Proof. diagram solve. Qed.

  Lemma final_coalgebra (F : C ⟶ C) {t : C} (out : t --> F t)
    (Final : ∏ x (c : x --> F x), ∃! h : x --> t, h · out = c · #F h) : is_z_isomorphism out.
  Proof. diagram solve. Qed.

  Lemma coalgebra_maps_agree (F : C ⟶ C) {t x : C} (out : t --> F t) (c : x --> F x)
    (Final : ∏ x (c : x --> F x), ∃! h : x --> t, h · out = c · #F h)
    (f g : x --> t) (Hf : f · out = c · #F f) (Hg : g · out = c · #F g) : f = g.
  Proof. diagram solve. Qed.

  Lemma lambek_by_fold (F : C ⟶ C) {i : C} (a : F i --> i) (fold : ∏ x, F x --> x → i --> x)
    (Fold : ∏ x b, a · fold x b = #F (fold x b) · b) (Unique : ∏ x b h, a · h = #F h · b → h = fold x b)
    : is_z_isomorphism a.
  Proof. diagram solve. Qed.

  Lemma recursion {o n x : C} (zero : o --> n) (succ : n --> n)
    (N : ∏ x (z : o --> x) (s : x --> x), ∃! h : n --> x, (zero · h = z) × (succ · h = h · s))
    (f : n --> n) (Z : zero · f = zero) (S : succ · f = f · succ) : f = identity n.
  Proof. diagram solve. Qed.
End Uniqueness.

Section Truncation.
  Context {C : category}.

  Lemma split_mono_is_monic {a b : C} (s : a --> b) (S : ∃ r, s · r = identity a) : isMonic s.
  Proof. diagram solve. Qed.

  Lemma split_epis_compose {a b c : C} (f : a --> b) (g : b --> c)
    (F : ∃ s, s · f = identity b) (G : ∃ s, s · g = identity c) : ∃ s, s · (f · g) = identity c.
  Proof. diagram solve. Qed.

  Lemma retract_of_projective {p q x y : C} (e : x --> y) (P : ∏ f : p --> y, ∃ l, l · e = f)
    (s : q --> p) (r : p --> q) (H : s · r = identity q) : ∏ f : q --> y, ∃ l, l · e = f.
  Proof. diagram solve. Qed.

  Lemma surjective_is_epic {a b : C} (e : a --> b) (E : ∏ x (y : x --> b), ∃ l, l · e = y) : isEpi e.
  Proof. diagram solve. Qed.
End Truncation.

Section Functors.
  Context {C D : category} (F : C ⟶ D).

  Lemma image_of_iso {a b : C} (i : z_iso a b) : z_iso (F a) (F b).
  Proof. diagram solve. Qed.

  Lemma image_of_composite_iso {a b c : C} (f : a --> b) (g : b --> c) (I : is_z_isomorphism f) (J : is_z_isomorphism g)
    : is_z_isomorphism (#F (f · g)).
  Proof. diagram solve. Qed.

  (** No arrow of the context starts or ends where the inverse does. *)
  Lemma component_at_isomorphic (G : C ⟶ D) (α : F ⟹ G) {a b : C} (i : z_iso a b) (H : is_z_isomorphism (α a))
    : is_z_isomorphism (α b).
  Proof. diagram solve. Qed.

  Lemma under_two_functors (G : D ⟶ C) {a b : C} (s : a --> b) (r : b --> a) (H : s · r = identity a)
    : ∑ t : G (F a) --> G (F b), t · #G (#F r) = identity _.
  Proof. diagram solve. Qed.

  Lemma through_a_component (G : C ⟶ D) (η : F ⟹ G) {a b : C} (s : a --> b) (r : b --> a) (H : s · r = identity a)
    : ∑ t : F b --> G a, #F s · t = η a.
  Proof. diagram solve. Qed.

  Lemma split_equaliser_is_absolute {e a b : C} (i : e --> a) (f g : a --> b) (r : a --> e) (t : b --> a)
    (H : #F i · #F f = #F i · #F g) (R : i · r = identity e) (T : f · t = identity a) (U : g · t = r · i)
    : isEqualizer _ _ _ H.
  Proof. diagram solve. Qed.

  Lemma reflects_isos (FF : fully_faithful F) {a b : C} (f : a --> b) (I : is_z_isomorphism (#F f)) : is_z_isomorphism f.
  Proof. diagram solve. Qed.

  Context (G : D ⟶ C) (A : are_adjoints F G).

  Lemma left_adjoint_keeps_epis {a b : C} (e : a --> b) (E : isEpi e) : isEpi (#F e).
  Proof. diagram solve. Qed.

  Lemma right_adjoint_keeps_terminal (t : D) (T : isTerminal D t) : isTerminal C (G t).
  Proof. diagram solve. Qed.

  Lemma left_adjoint_keeps_initial (I : Initial C) : isInitial D (F I).
  Proof. diagram solve. Qed.

  Lemma right_adjoint_keeps_products {a b p : D} (p1 : p --> a) (p2 : p --> b) (P : isBinProduct D a b p p1 p2)
    : isBinProduct C _ _ _ (#G p1) (#G p2).
  Proof. diagram solve. Qed.

  Lemma right_adjoint_keeps_pullbacks {a b c p : D} (f : a --> c) (g : b --> c) (s : p --> a) (t : p --> b)
    (H : s · f = t · g) (P : isPullback H) (K : #G s · #G f = #G t · #G g) : isPullback K.
  Proof. diagram solve. Qed.

  Lemma left_adjoint_keeps_coequalisers {a b : C} (f g : a --> b) (Q : Coequalizer f g)
    (H : #F f · #F (CoequalizerArrow Q) = #F g · #F (CoequalizerArrow Q)) : isCoequalizer _ _ _ H.
  Proof. diagram solve. Qed.
End Functors.

Section Isomorphisms.
  Context {C : category}.

  Lemma two_initial_objects (i j : C) (I : isInitial C i) (J : isInitial C j) : z_iso i j.
  Proof. diagram solve. Qed.

  Lemma two_pullbacks {a b c : C} (f : a --> c) (g : b --> c) (P : Pullback f g) (Q : Pullback g f) : z_iso P Q.
  Proof. diagram solve. Qed.

  Lemma two_unbundled_products {a b p q : C} (p1 : p --> a) (p2 : p --> b) (q1 : q --> a) (q2 : q --> b)
    (P : isBinProduct C a b p p1 p2) (Q : isBinProduct C a b q q1 q2) : z_iso p q.
  Proof. diagram solve. Qed.

  Lemma unit_of_product (T : Terminal C) {a : C} (P : BinProduct C a T) : z_iso (BinProductObject C P) a.
  Proof. diagram solve. Qed.

  Lemma products_associate (P : BinProducts C) (a b c : C)
    : z_iso (BinProductObject C (P (BinProductObject C (P a b)) c)) (BinProductObject C (P a (BinProductObject C (P b c)))).
  Proof. diagram solve. Qed.

  Lemma isos_compose {a b c : C} (i : z_iso a b) (j : z_iso c b) : z_iso a c.
  Proof. diagram solve. Qed.

  Lemma two_out_of_three {a b c : C} (f : a --> b) (g : b --> c) (G : is_z_isomorphism g) (H : is_z_isomorphism (f · g))
    : is_z_isomorphism f.
  Proof. diagram solve. Qed.

  Lemma both_inverses {a b : C} (f : a --> b) (l r : b --> a) (L : l · f = identity b) (R : f · r = identity a)
    : is_z_isomorphism f.
  Proof. diagram solve. Qed.

  (** Every hom has a wrong answer, through the zero object. *)
  Lemma isomorphic_to_kernel (Z : Zero C) {x y z : C} (f : x --> y) (g : y --> z) (K : Kernel Z g)
    (i : z_iso x K) (H : f = i · KernelArrow K) E : isKernel Z f g E.
  Proof. diagram solve. Qed.

  Definition kernel_pair (P : Pullbacks C) {a b : C} (f : a --> b) : C := P b a a f f.
  Definition leg (P : Pullbacks C) {a b : C} (f : a --> b) : kernel_pair P f --> a := PullbackPr1 _.

  Lemma leg_splits (P : Pullbacks C) {a b : C} (f : a --> b) : ∑ d : a --> kernel_pair P f, d · leg P f = identity a.
  Proof. diagram solve. Qed.

  Definition coproducts_commute {a b : C} (P : BinCoproduct a b) (Q : BinCoproduct b a) : z_iso P Q.
  Proof. diagram solve. Defined.

  (** The arrow computes. *)
  Goal ∏ (a b : C) (P : BinCoproduct a b) (Q : BinCoproduct b a),
    z_iso_mor (coproducts_commute P Q) = BinCoproductArrow P (BinCoproductIn2 Q) (BinCoproductIn1 Q).
  Proof. intros. exact (idpath _). Qed.
End Isomorphisms.
