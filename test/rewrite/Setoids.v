(** Single steps where equality is a setoid. *)

From Coq Require Import Setoid Morphisms.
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

Section Setoid.
  Context {C : Category} {a b c d : object} (f : hom a b) (g : hom b c) (h : hom c d) (u : hom b d) (H : g >> h == u).

  Goal forall v, v == f >> u -> v == f >> g >> h.
  Proof. intros v K. diagram rewrite H. exact K. Qed.

  Goal forall v, f >> g >> h == v -> f >> u == v.
  Proof. intros v K. diagram rewrite H in K. exact K. Qed.

  Goal forall v, f >> u == v -> True /\ f >> g >> h == v.
  Proof. intros v K. diagram rewrite H. exact (conj I K). Qed.

  Goal forall P : hom a d -> Prop, Proper (equiv ==> iff) P -> P (f >> u) -> P (f >> g >> h).
  Proof. intros P R K. diagram rewrite H. exact K. Qed.

  Goal forall P : hom a d -> Prop, P (f >> g >> h).
  Proof. intros. Fail diagram rewrite H. Abort.

  Goal forall (n : nat) (K : n = 0 -> g >> h == u), n = 0 -> f >> g >> h == f >> u.
  Proof. intros n K E. diagram rewrite K. exact E. Qed.

  Goal hom a d.
  Proof. diagram compose "f; g; h". Qed.
End Setoid.
