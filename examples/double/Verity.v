(** Squares of a Verity double bicategory, on whose sides 2-cells act. *)

Require Import UniMath.MoreFoundations.All.
Require Import UniMath.CategoryTheory.Core.Prelude.
Require Import UniMath.Bicategories.Core.Bicat.
Import Bicat.Notations.
Require Import UniMath.Bicategories.DoubleCategories.DoubleBicat.VerityDoubleBicat.
Require Import UniMath.Bicategories.DoubleCategories.DoubleBicat.DerivedLaws.
From CommutativeDiagrams Require Import Loader.

Local Open Scope cat.
Local Open Scope double_bicat.

Section Column.
  Context {B : verity_double_bicat} {a : B} {h₀ h₁ h₂ h₃ : a --> a} {v₁ v₂ v₃ w₁ w₂ w₃ : a -|-> a}.
  Context (r : square_double_bicat h₀ h₁ v₁ w₁) (s : square_double_bicat h₁ h₂ v₂ w₂).
  Context (t : square_double_bicat h₂ h₃ v₃ w₃) (u : square_double_bicat h₁ h₃ (v₂ · v₃) (w₂ · w₃)).

  Lemma absorb (H : s ⋆v t = u) : lassociator _ _ _ ◃s (r ⋆v s ⋆v t) = lassociator _ _ _ ▹s (r ⋆v u).
  Proof. diagram solve. Qed.

  (** A 2-cell may be pasted on as a square. *)
  Lemma paste {v : a -|-> a} (τ : v =|=> v₁)
    : linvunitor _ ▵s (lunitor _ ▿s ((τ ▹s id_h_square_bicat v) ⋆h r)) = τ ◃s r.
  Proof. diagram solve. Qed.
End Column.
