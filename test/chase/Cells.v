(** Diagrams that must grow before they shrink, and invertible 2-cells. *)

Require Import UniMath.Foundations.All.
Require Import UniMath.CategoryTheory.Core.Categories.
Require Import UniMath.Bicategories.Core.Bicat.
Require Import UniMath.Bicategories.Core.Invertible_2cells.
From CommutativeDiagrams Require Import Loader.
Import Bicat.Notations.
Local Open Scope cat.

Section Cells.
  Context {B : bicat} {a b : B}.

  Lemma units_agree (t : a --> a) (m : t · t ==> t) (l r : identity a ==> t)
    (L : linvunitor t • (l ▹ t) • m = id2 t) (R : rinvunitor t • (t ◃ r) • m = id2 t) : l = r.
  Proof. diagram solve. Qed.

  Lemma counit_is_determined (f : a --> b) (g : b --> a) (η : identity a ==> f · g) (ε ε' : g · f ==> identity b)
    (Zig : linvunitor f • (η ▹ f) • rassociator _ _ _ • (f ◃ ε) • runitor f = id2 f)
    (Zag : rinvunitor g • (g ◃ η) • lassociator _ _ _ • (ε' ▹ g) • lunitor g = id2 g) : ε = ε'.
  Proof. diagram solve. Qed.

  Lemma bent_wire (f : a --> b) (g : b --> a) (η : identity a ==> f · g) (ε : g · f ==> identity b)
    (Zig : linvunitor f • (η ▹ f) • rassociator _ _ _ • (f ◃ ε) • runitor f = id2 f)
    (α β : f ==> f) (H : η • (α ▹ g) = η • (β ▹ g)) : α = β.
  Proof. diagram solve. Qed.

  Lemma whiskered_inverse {c : B} (f g h : a --> b) (k : b --> c) (α : f ==> g) (β : invertible_2cell g h)
    (I : is_invertible_2cell α) : is_invertible_2cell (lunitor _ • ((α • β) ▹ k)).
  Proof. diagram solve. Qed.

  Lemma two_out_of_three (f g h : a --> b) (α : f ==> g) (β : g ==> h)
    (I : is_invertible_2cell α) (J : is_invertible_2cell (α • β)) : is_invertible_2cell β.
  Proof. diagram solve. Qed.
End Cells.
