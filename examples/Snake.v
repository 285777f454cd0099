(** The snake lemma. The two middle rows are exact, [g] is epic and [f'] is monic.
<<
    ker α ---> ker β ---> ker γ ---.
      |          |          |      |
      a ---f---> b ---g---> c      |
    α |        β |        γ |      | δ
      a' --f'--> b' --g'--> c'     |
      |          |          |      |
 .> coker α -> coker β -> coker γ  |
 '---------------------------------'
>> *)
Require Import UniMath.Foundations.All.
Require Import UniMath.CategoryTheory.Core.Categories.
Require Import UniMath.CategoryTheory.Monics.
Require Import UniMath.CategoryTheory.Epis.
Require Import UniMath.CategoryTheory.limits.zero.
Require Import UniMath.CategoryTheory.limits.kernels.
Require Import UniMath.CategoryTheory.limits.cokernels.
Require UniMath.CategoryTheory.AbelianPushoutPullback.
Require UniMath.CategoryTheory.ShortExactSequences.
Require Import UniMath.CategoryTheory.Abelian.
From CommutativeDiagrams Require Import Loader.

Local Open Scope cat.

Section Snake.
  Context {A : AbelianPreCat}.
  Local Notation "0" := (ZeroArrow (to_Zero A) _ _).
  Local Notation exact f g := (∑ H : f · g = 0, ShortExactSequences.isExact A f g H).

  Context {a b c a' b' c' : A} (f : a --> b) (g : b --> c) (f' : a' --> b') (g' : b' --> c')
    (α : a --> a') (β : b --> b') (γ : c --> c') (Left : f · β = α · f') (Right : g · γ = β · g')
    (Top : exact f g) (Bottom : exact f' g') (Epic : isEpi g) (Monic : isMonic f').

  Local Notation ker h := (KernelArrow (Kernel h)).
  Local Notation coker h := (CokernelArrow (Cokernel h)).

  Context (k1 : Kernel α --> Kernel β) (K1 : k1 · ker β = ker α · f)
    (k2 : Kernel β --> Kernel γ) (K2 : k2 · ker γ = ker β · g)
    (q1 : Cokernel α --> Cokernel β) (Q1 : coker α · q1 = f' · coker β)
    (q2 : Cokernel β --> Cokernel γ) (Q2 : coker β · q2 = g' · coker γ).

  (** Lift along [g], apply [β], and lift along [f']. *)
  Definition is_connecting (δ : Kernel γ --> Cokernel α) : UU :=
    ∏ t (x : t --> Kernel γ) (y : t --> b) (z : t --> a'), y · g = x · ker γ → z · f' = y · β → x · δ = z · coker α.

  Lemma connecting_map : ∑ δ, is_connecting δ.
  Proof. diagram solve. Qed.

  Context (δ : Kernel γ --> Cokernel α) (Connects : is_connecting δ).

  Lemma exact_at_ker_β : exact k1 k2.
  Proof. diagram solve. Qed.

  Lemma exact_at_ker_γ : exact k2 δ.
  Proof. diagram solve. Qed.

  Lemma exact_at_coker_α : exact δ q1.
  Proof. diagram solve. Qed.

  Lemma exact_at_coker_β : exact q1 q2.
  Proof. diagram solve. Qed.
End Snake.
