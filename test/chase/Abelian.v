(** The diagram lemmas of an abelian category. examples/Snake.v has the snake lemma. *)

Require Import UniMath.Foundations.All.
Require Import UniMath.CategoryTheory.Core.Prelude.
Require Import UniMath.CategoryTheory.Monics.
Require Import UniMath.CategoryTheory.Epis.
Require Import UniMath.CategoryTheory.limits.zero.
Require Import UniMath.CategoryTheory.limits.kernels.
Require Import UniMath.CategoryTheory.limits.cokernels.
Require Import UniMath.CategoryTheory.Abelian.
Require UniMath.CategoryTheory.AbelianPushoutPullback.
Require UniMath.CategoryTheory.ShortExactSequences.
From CommutativeDiagrams Require Import Loader.
Local Open Scope cat.

Section Abelian.
  Context {A : AbelianPreCat}.
  Local Notation "0" := (ZeroArrow (to_Zero A) _ _).
  Local Notation exact H := (ShortExactSequences.isExact A _ _ H).

  Lemma exact_through_isomorphism {a b b' c : A} (f : a --> b) (g : b --> c) (i : z_iso b b') (H : f · g = 0) (E : exact H)
    (K : f · i · (inv_from_z_iso i · g) = 0) : exact K.
  Proof. diagram solve. Qed.

  Section ShortFive.
    Context {a b c a' b' c' : A} (f : a --> b) (g : b --> c) (f' : a' --> b') (g' : b' --> c')
      (α : a --> a') (β : b --> b') (γ : c --> c') (Left : f · β = α · f') (Right : g · γ = β · g')
      (Top : f · g = 0) (Bottom : f' · g' = 0).

    Lemma short_five_monic (E : exact Top) (F' : isMonic f') (Mα : isMonic α) (Mγ : isMonic γ) : isMonic β.
    Proof. diagram solve. Qed.

    Lemma short_five_epic (E : exact Bottom) (G : isEpi g) (Eα : isEpi α) (Eγ : isEpi γ) : isEpi β.
    Proof. diagram solve. Qed.

    Lemma short_five (K : isKernel _ f g Top) (Q : isCokernel _ f g Top) (K' : isKernel _ f' g' Bottom)
      (Iα : is_z_isomorphism α) (Iγ : is_z_isomorphism γ) : is_z_isomorphism β.
    Proof. diagram solve. Qed.
  End ShortFive.

  Section Five.
    Context {a1 a2 a3 a4 a5 b1 b2 b3 b4 b5 : A}
      (f1 : a1 --> a2) (f2 : a2 --> a3) (f3 : a3 --> a4) (f4 : a4 --> a5)
      (g1 : b1 --> b2) (g2 : b2 --> b3) (g3 : b3 --> b4) (g4 : b4 --> b5)
      (v1 : a1 --> b1) (v2 : a2 --> b2) (v3 : a3 --> b3) (v4 : a4 --> b4) (v5 : a5 --> b5)
      (S1 : f1 · v2 = v1 · g1) (S2 : f2 · v3 = v2 · g2) (S3 : f3 · v4 = v3 · g3) (S4 : f4 · v5 = v4 · g4)
      (F2 : f1 · f2 = 0) (F3 : f2 · f3 = 0) (F4 : f3 · f4 = 0) (G2 : g1 · g2 = 0) (G3 : g2 · g3 = 0) (G4 : g3 · g4 = 0)
      (EF2 : exact F2) (EF3 : exact F3) (EF4 : exact F4) (EG2 : exact G2) (EG3 : exact G3) (EG4 : exact G4).

    Lemma four_monic (E1 : isEpi v1) (M2 : isMonic v2) (M4 : isMonic v4) : isMonic v3.
    Proof. diagram solve. Qed.

    Lemma four_epic (E2 : isEpi v2) (E4 : isEpi v4) (M5 : isMonic v5) : isEpi v3.
    Proof. diagram solve. Qed.

    Lemma five (E1 : isEpi v1) (I2 : is_z_isomorphism v2) (I4 : is_z_isomorphism v4) (M5 : isMonic v5)
      : is_z_isomorphism v3.
    Proof. diagram solve. Qed.
  End Five.

  (** The columns and the two lower rows are short exact. *)
  Section Nine.
    Context {a1 a2 a3 b1 b2 b3 c1 c2 c3 : A}
      (f1 : a1 --> a2) (f2 : a2 --> a3) (g1 : b1 --> b2) (g2 : b2 --> b3) (h1 : c1 --> c2) (h2 : c2 --> c3)
      (i1 : a1 --> b1) (i2 : a2 --> b2) (i3 : a3 --> b3) (p1 : b1 --> c1) (p2 : b2 --> c2) (p3 : b3 --> c3)
      (S1 : f1 · i2 = i1 · g1) (S2 : f2 · i3 = i2 · g2) (S3 : g1 · p2 = p1 · h1) (S4 : g2 · p3 = p2 · h2)
      (C1 : i1 · p1 = 0) (C2 : i2 · p2 = 0) (C3 : i3 · p3 = 0) (G : g1 · g2 = 0) (H : h1 · h2 = 0)
      (EC1 : exact C1) (EC2 : exact C2) (EC3 : exact C3) (EG : exact G) (EH : exact H)
      (I1 : isMonic i1) (I2 : isMonic i2) (I3 : isMonic i3) (P1 : isEpi p1) (P2 : isEpi p2) (P3 : isEpi p3)
      (G1 : isMonic g1) (G2 : isEpi g2) (H1 : isMonic h1) (H2 : isEpi h2).

    Lemma nine_left : isMonic f1.
    Proof. diagram solve. Qed.

    Lemma nine_middle : ∑ F : f1 · f2 = 0, exact F.
    Proof. diagram solve. Qed.

    Lemma nine_right : isEpi f2.
    Proof. diagram solve. Qed.
  End Nine.

  (** The same, where each short exact sequence is a kernel and a cokernel. *)
  Section NineByKernels.
    Context {a1 a2 a3 b1 b2 b3 c1 c2 c3 : A}
      (f1 : a1 --> a2) (f2 : a2 --> a3) (g1 : b1 --> b2) (g2 : b2 --> b3) (h1 : c1 --> c2) (h2 : c2 --> c3)
      (i1 : a1 --> b1) (i2 : a2 --> b2) (i3 : a3 --> b3) (p1 : b1 --> c1) (p2 : b2 --> c2) (p3 : b3 --> c3)
      (S1 : f1 · i2 = i1 · g1) (S2 : f2 · i3 = i2 · g2) (S3 : g1 · p2 = p1 · h1) (S4 : g2 · p3 = p2 · h2)
      (C1 : i1 · p1 = 0) (C2 : i2 · p2 = 0) (C3 : i3 · p3 = 0) (G : g1 · g2 = 0) (F : f1 · f2 = 0) (H : h1 · h2 = 0)
      (K1 : isKernel _ i1 p1 C1) (K2 : isKernel _ i2 p2 C2) (K3 : isKernel _ i3 p3 C3) (KG : isKernel _ g1 g2 G)
      (Q1 : isCokernel _ i1 p1 C1) (Q2 : isCokernel _ i2 p2 C2) (Q3 : isCokernel _ i3 p3 C3) (QG : isCokernel _ g1 g2 G).

    Lemma top_kernel (KH : isKernel _ h1 h2 H) : isKernel _ f1 f2 F.
    Proof. diagram solve. Qed.

    Lemma top_cokernel (KH : isKernel _ h1 h2 H) : isCokernel _ f1 f2 F.
    Proof. diagram solve. Qed.

    Lemma bottom_kernel (QF : isCokernel _ f1 f2 F) : isKernel _ h1 h2 H.
    Proof. diagram solve. Qed.

    Lemma bottom_cokernel (QF : isCokernel _ f1 f2 F) : isCokernel _ h1 h2 H.
    Proof. diagram solve. Qed.
  End NineByKernels.
End Abelian.
