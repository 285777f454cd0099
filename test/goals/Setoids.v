(** A library with setoids and primitive projections. *)

From Coq Require Import RelationClasses Morphisms.
From CommutativeDiagrams Require Import Core.
Set Primitive Projections.

Class Equiv (A : Type) := { equiv : A -> A -> Prop; equiv_laws : Equivalence equiv }.
#[export] Existing Instance equiv_laws.
Infix "==" := equiv (at level 70).

Class Category := {
  object : Type;
  hom : object -> object -> Type;
  hom_equiv a b : Equiv (hom a b);
  unit {a} : hom a a;
  seq {a b c} : hom a b -> hom b c -> hom a c;
  seq_proper {a b c} : Proper (equiv ==> equiv ==> equiv) (@seq a b c);
  seq_assoc {a b c d} (f : hom a b) (g : hom b c) (h : hom c d) : seq f (seq g h) == seq (seq f g) h;
  unit_seq {a b} (f : hom a b) : seq unit f == f;
  seq_unit {a b} (f : hom a b) : seq f unit == f }.
#[export] Existing Instance hom_equiv.
Infix ">>" := seq (at level 40, left associativity).

Diagram Category (hom := hom) (identity := unit) (compose := seq) (equality := equiv)
  (reflexivity := Equivalence_Reflexive) (symmetry := Equivalence_Symmetric) (transitivity := Equivalence_Transitive)
  (precomposition := seq_proper) (postcomposition := seq_proper)
  (associativity := seq_assoc) (left_identity := unit_seq) (right_identity := seq_unit).

Inductive both (P Q : Prop) : Prop := Both : P -> Q -> both P Q.

Section Any.
  Context {C : Category} (a b : object).

  Lemma leibniz (f g : hom a b) (e : hom a a) : f = g -> e >> f == e >> g.
  Proof. diagram solve. Qed.

  Lemma conjunctions (f g h : hom a b) : both (f == g) (g == h) -> both (f == h) (h == unit >> g).
  Proof. diagram solve. Qed.

  Class Dagger := { dagger : hom a b -> hom b a; dagger_respects : Proper (equiv ==> equiv) dagger }.
  #[local] Existing Instance dagger_respects.

  Lemma under_a_function {D : Dagger} (f g : hom a b) : f == g -> f >> dagger (unit >> f) == f >> dagger g.
  Proof. diagram solve. Qed.
End Any.

#[export] Instance pointwise (A B : Set) : Equiv (A -> B).
Proof. exists (fun f g => forall x, f x = g x). split; red; congruence. Defined.

Definition Sets : Category.
Proof.
  refine {| object := Set; hom A B := A -> B; hom_equiv := pointwise; unit A x := x; seq A B C f g x := g (f x) |};
    repeat intro; cbn in *; congruence.
Defined.

Lemma in_sets (A B : @object Sets) (f : hom A B) (g : hom B A) : f >> g == unit -> f >> g >> f == f.
Proof. diagram solve. Qed.
