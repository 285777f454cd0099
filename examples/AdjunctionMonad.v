(** An adjunction in a bicategory makes a monad. No associator or unitor is moved by hand. *)
Require Import UniMath.Foundations.All.
Require Import UniMath.CategoryTheory.Core.Categories.
Require Import UniMath.Bicategories.Core.Bicat.
From CommutativeDiagrams Require Import Loader.

Import Bicat.Notations.
Local Open Scope cat.

Section Adjunction.
  Context {B : prebicat} {a b : B} (l : a --> b) (r : b --> a) (η : id₁ a ==> l · r) (ε : r · l ==> id₁ b).
  Context (zig : (η ▹ l) • rassociator l r l • (l ◃ ε) • runitor l = lunitor l).
  Context (zag : (r ◃ η) • lassociator r l r • (ε ▹ r) • lunitor r = runitor r).

  Local Diagram Mark cap := η.
  Local Diagram Mark cup := ε.

  Let m := l · r.

  Definition μ : m · m ==> m := lassociator m l r • ((rassociator l r l • (l ◃ ε) • runitor l) ▹ r).

  Lemma monad_laws :
    ((η ▹ m) • μ = lunitor m)
    × ((m ◃ η) • μ = runitor m)
    × ((m ◃ μ) • μ = lassociator m m m • (μ ▹ m) • μ).
  Proof.
    diagram solve.
  Qed.
End Adjunction.
