(** String diagrams in which two equations overlap. *)

Require Import UniMath.Foundations.All.
Require Import UniMath.CategoryTheory.Core.Prelude.
Require Import UniMath.CategoryTheory.Monoidal.Categories.
Require Import UniMath.CategoryTheory.Monoidal.Structure.Symmetric.
From CommutativeDiagrams Require Import Loader.
Local Open Scope cat.
Local Open Scope moncat.
Import MonoidalNotations.
Local Notation α := (mon_lassociator _ _ _).
Local Notation α' := (mon_rassociator _ _ _).
Local Notation id := (identity _).

Section EckmannHilton.
  Context {V : sym_monoidal_cat} (a : V) (m n : a ⊗ a --> a) (u v : I_{V} --> a).
  Local Notation σ := (sym_mon_braiding V a a).
  Context (ML : u #⊗ id · m = mon_lunitor a) (MR : id #⊗ u · m = mon_runitor a)
    (NL : v #⊗ id · n = mon_lunitor a) (NR : id #⊗ v · n = mon_runitor a)
    (Interchange : n #⊗ n · m = α · id #⊗ (α' · σ #⊗ id · α) · α' · m #⊗ m · n).

  Lemma units_agree : u = v.
  Proof. diagram solve. Qed.

  Lemma products_agree : m = n.
  Proof. diagram solve. Qed.

  Lemma commutative : σ · m = m.
  Proof. diagram solve. Qed.
End EckmannHilton.

Section Frobenius.
  Context {V : monoidal_cat} (a : V) (m : a ⊗ a --> a) (u : I_{V} --> a) (d : a --> a ⊗ a) (e : a --> I_{V})
    (UL : u #⊗ id · m = mon_lunitor a) (UR : id #⊗ u · m = mon_runitor a)
    (CL : d · e #⊗ id = mon_linvunitor a) (CR : d · id #⊗ e = mon_rinvunitor a)
    (Assoc : m #⊗ id · m = α · id #⊗ m · m) (Coassoc : d · d #⊗ id · α = d · id #⊗ d).

  Lemma frobenius (F : d #⊗ id · α · id #⊗ m = id #⊗ d · α' · m #⊗ id) : d #⊗ id · α · id #⊗ m = m · d.
  Proof. diagram solve. Qed.

  Lemma snake (F : d #⊗ id · α · id #⊗ m = m · d) : mon_linvunitor a · (u · d) #⊗ id · α · id #⊗ (m · e) · mon_runitor a = id.
  Proof. diagram solve. Qed.

  Lemma comult_from_cup (F : d #⊗ id · α · id #⊗ m = m · d) : d = mon_linvunitor a · (u · d) #⊗ id · α · id #⊗ m.
  Proof. diagram solve. Qed.
End Frobenius.

Section Commutative.
  Context {V : sym_monoidal_cat} (a : V) (m : a ⊗ a --> a) (d : a --> a ⊗ a)
    (Comm : sym_mon_braiding V a a · m = m) (Cocomm : d · sym_mon_braiding V a a = d).

  Lemma other_frobenius (F : d #⊗ id · α · id #⊗ m = m · d) : id #⊗ d · α' · m #⊗ id = m · d.
  Proof. diagram solve. Qed.
End Commutative.

Section Bending.
  Context {V : monoidal_cat} (a b x y : V) (η : I_{V} --> a ⊗ b) (ε : b ⊗ a --> I_{V})
    (Zig : mon_linvunitor a · η #⊗ id · α · id #⊗ ε · mon_runitor a = id)
    (Zag : mon_rinvunitor b · id #⊗ η · α' · ε #⊗ id · mon_lunitor b = id).

  Lemma bend (f g : b ⊗ x --> y) (H : η #⊗ id · α · id #⊗ f = η #⊗ id · α · id #⊗ g) : f = g.
  Proof. diagram solve. Qed.

  Lemma bend_back (f : b ⊗ x --> y) (g : x --> a ⊗ y) (H : mon_linvunitor x · η #⊗ id · α · id #⊗ f = g) : f = id #⊗ g · α' · ε #⊗ id · mon_lunitor y.
  Proof. diagram solve. Qed.

  Lemma slide (f : a --> a) (g : b --> b) (H : η · f #⊗ id = η · id #⊗ g) : g #⊗ id · ε = id #⊗ f · ε.
  Proof. diagram solve. Qed.

  Lemma cup_unique (η' : I_{V} --> a ⊗ b) (Zig' : mon_linvunitor a · η' #⊗ id · α · id #⊗ ε · mon_runitor a = id) : η' = η.
  Proof. diagram solve. Qed.
End Bending.
