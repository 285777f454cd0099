/** Small libraries that spell a category in other ways than a record of types. None of them declares anything. */
import { CORE } from "./own";

/** The homs are a parameter, and each operation and each law is a class. The instance is that of a monad's arrows. */
export const CLASSES = `From Coq Require Import Setoid Morphisms.
${CORE}
Section Classes.
  Context {Ob : Type} (Arr : Ob -> Ob -> Type).
  Class HasSame := same : forall a b, Arr a b -> Arr a b -> Prop.
  Class HasUnit := unit_at : forall a, Arr a a.
  Class HasJoin := join : forall a b c, Arr a b -> Arr b c -> Arr a c.
  Context {S : HasSame} {U : HasUnit} {J : HasJoin}.
  Class Brackets := brackets : forall a b c d f g h,
    same a d (join a c d (join a b c f g) h) (join a b d f (join b c d g h)).
  Class UnitBefore := unit_before : forall a b f, same a b (join a a b (unit_at a) f) f.
  Class UnitAfter := unit_after : forall a b f, same a b (join a b b f (unit_at b)) f.
  Class Respects := respects : forall a b c, Proper (same a b ==> same b c ==> same a c) (join a b c).
End Classes.
#[export] Existing Instance respects.
Notation "f >> g" := (join _ _ _ _ f g) (at level 40, left associativity).
Notation "f == g" := (same _ _ _ f g) (at level 70).
Notation one := (unit_at _).

Definition Partial (A B : Type) := A -> option B.
#[export] Instance partial_same : HasSame Partial := fun A B f g => forall x, f x = g x.
#[export] Instance partial_unit : HasUnit Partial := @Some.
#[export] Instance partial_join : HasJoin Partial :=
  fun A B C f g x => match f x with Some y => g y | None => None end.
Ltac pointwise f := let x := fresh in intro x; cbv; now destruct (f x).
#[export] Instance partial_equivalence A B : Equivalence (same Partial A B).
Proof. split; cbv; congruence. Qed.
#[export] Instance partial_brackets : Brackets Partial. Proof. intros A B C D f g h. pointwise f. Qed.
#[export] Instance partial_before : UnitBefore Partial. Proof. now intros A B f x. Qed.
#[export] Instance partial_after : UnitAfter Partial. Proof. intros A B f. pointwise f. Qed.
#[export] Instance partial_respects : Respects Partial.
Proof. intros A B C f f' F g g' G x. cbv. rewrite F. now destruct (f' x). Qed.
`;

/** Each hom is a setoid, and its carrier is a primitive projection that is no coercion. */
export const PACKED = `From Coq Require Import Setoid Morphisms.
${CORE}
Set Primitive Projections.
Record Space := { point : Type; near : point -> point -> Prop; near_is_equivalence : Equivalence near }.
Unset Primitive Projections.
#[export] Existing Instance near_is_equivalence.
Record Enriched := {
  vertex :> Type; space : vertex -> vertex -> Space; rest a : point (space a a);
  after a b c : point (space b c) -> point (space a b) -> point (space a c);
  after_near a b c : Proper (near _ ==> near _ ==> near _) (after a b c);
  after_after a b c d h g f : near _ (after a c d h (after a b c g f)) (after a b d (after b c d h g) f);
  rest_after a b f : near _ (after a b b (rest b) f) f;
  after_rest a b f : near _ (after a a b f (rest a)) f }.
#[export] Existing Instance after_near.
Notation "a ~> b" := (point (space _ a b)) (at level 60).
Notation "f >> g" := (after _ _ _ _ g f) (at level 40, left associativity).
Notation "f == g" := (near _ f g) (at level 70).
Notation one := (rest _).
`;

/** Morphisms are functions, with ssreflect's composition. No constant names their type, and no lemma states a law. */
export const FUNCTIONS = `From Coq Require Import ssrfun.
${CORE}
Notation "a ~> b" := (a -> b) (at level 60, only parsing).
Notation "f >> g" := (g \\o f) (at level 40, left associativity, only parsing).
Notation "f == g" := (f = g) (at level 70, only parsing).
Notation one a := (fun x : a => x) (only parsing).
Record Container := {
  of_type :> Type -> Type; lift {A B} : (A -> B) -> of_type A -> of_type B;
  lift_one A : lift (one A) = one (of_type A);
  lift_both A B C (f : A -> B) (g : B -> C) : lift (f >> g) = lift f >> lift g }.
`;
