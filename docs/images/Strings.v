(** The string diagrams of the manual. With the UniMath of 2026, compiling this file writes them beside it. *)

Require Import UniMath.Foundations.All UniMath.CategoryTheory.Core.Prelude UniMath.CategoryTheory.Monads.Monads.
Require Import UniMath.CategoryTheory.Monoidal.Categories UniMath.CategoryTheory.Monoidal.Functors.
Require Import UniMath.CategoryTheory.Monoidal.Structure.Symmetric.
Require Import UniMath.Bicategories.Core.Bicat.
From CommutativeDiagrams Require Import Loader.
Local Open Scope cat.

Lemma kleisli (C : category) (T : Monad C) (x y z : C) (f : x --> T y) (g : y --> T z) :
  #T f · μ T y · (#T g · μ T z) = #T (f · #T g · μ T z) · μ T z.
Proof. diagram export strings "kleisli.svg". diagram solve. Qed.

Section Monoidal.
  Import MonoidalNotations.
  Local Open Scope moncat.

  Lemma braided (V : monoidal_cat) (B : braiding V) (a b x y : V) (f : a --> b) (g : x --> y) :
    f #⊗ g · monoidal_braiding_data B b y · monoidal_braiding_data_inv B y b = f #⊗ g.
  Proof. diagram export strings "braiding.svg". diagram solve. Qed.

  Lemma lax (V W : monoidal_cat) (F : lax_monoidal_functor V W) (a b x y : V) (f : a --> b) (g : x --> y) :
    #F f #⊗ #F g · mon_functor_tensor F b y = mon_functor_tensor F a x · #F (f #⊗ g).
  Proof. diagram export strings "functor-box.svg". diagram solve. Qed.
End Monoidal.

Section Adjunction.
  Import Bicat.Notations.
  Context {B : prebicat} {a b : B} (l : a --> b) (r : b --> a) (η : id₁ a ==> l · r) (ε : r · l ==> id₁ b).
  Context (zig : (η ▹ l) • rassociator l r l • (l ◃ ε) • runitor l = lunitor l).
  Local Diagram Mark cap := η.
  Local Diagram Mark cup := ε.

  Lemma mate {c : B} (f : c --> a) (g : c --> b) (α : f · l ==> g) :
    ((rinvunitor f • (f ◃ η) • lassociator f l r • (α ▹ r)) ▹ l) • rassociator g r l • (g ◃ ε) • runitor g = α.
  Proof. diagram export strings "mate.svg". diagram solve. Qed.
End Adjunction.
