/** Libraries that not every release of Debian has, and that are therefore tested on one Coq. */
import { describe, it } from "node:test";
import { accepts } from "../support/coq";
import { worksInEveryTactic } from "./library";
import { CORE } from "./own";

describe("relation-algebra", () => {
  worksInEveryTactic(
    {
      flags: ["-w", "none"],
      header: `From RelationAlgebra Require Import lattice monoid rel.
        From CommutativeDiagrams Require Import RelationAlgebra.
        Notation "f >> g" := (f ⋅ g) (at level 40, left associativity, only parsing).
        Notation "f == g" := (f ≡ g) (at level 70, only parsing).`,
      context: `Context \`{L : laws} \`{CNV + BOT ≪ l}. Notation C := (ob X).
        Notation "a ~> b" := (X a b) (at level 60, only parsing).`,
    },
    `Goal forall a b c (f : a ~> b) (g : b ~> c), (g° ⋅ f°)° ⋅ 1° ≡ f ⋅ g. Proof. diagram solve only. Qed.
    Goal forall a b (f : a ~> b) (g : b ~> a), f ⋅ g ≡ 0 -> g ⋅ f ⋅ (g ⋅ f) ≡ 0. Proof. diagram solve only. Qed.
    Goal forall A B (R : hrel A B) (S : hrel B A), R ⋅ S ≡ 1 -> R ⋅ (S ⋅ R) ≡ R. Proof. diagram solve. Qed.`,
  );
});

it("infers a hierarchy whose identity laws come after associativity, and whose functors need neither", () =>
  accepts(
    `From Coq Require Import ssreflect ssrfun.
    From HB Require Import structures.
    ${CORE}
    HB.mixin Record IsMagma (T : Type) := {
      arr : T -> T -> Type; one : forall a, arr a a; mul : forall a b c, arr a b -> arr b c -> arr a c }.
    HB.structure Definition Magma := { T of IsMagma T }.
    Notation "f >> g" := (mul _ _ _ f g) (at level 40, left associativity).
    HB.mixin Record IsSemi T of Magma T := {
      mulA : forall (a b c d : T) (f : arr a b) (g : arr b c) (h : arr c d), f >> g >> h = f >> (g >> h) }.
    HB.structure Definition Semi := { T of Magma T & IsSemi T }.
    HB.mixin Record IsUnital T of Semi T := {
      mul1 : forall (a b : T) (f : arr a b), f >> one b = f; one_mul : forall (a b : T) (f : arr a b), one a >> f = f }.
    HB.structure Definition Unital := { T of Semi T & IsUnital T }.
    HB.mixin Record IsMorphism (C D : Magma.type) (F : C -> D) := {
      image : forall a b : C, arr a b -> arr (F a) (F b);
      image1 : forall a, image a a (one a) = one _;
      imageM : forall a b c (f : arr a b) (g : arr b c), image _ _ (f >> g) = image _ _ f >> image _ _ g }.
    HB.structure Definition Morphism (C D : Magma.type) := { F of IsMorphism C D F }.
    Arguments image {C D} s {a b}.
    Diagram Infer Category mul.
    Diagram Infer Functor image.
    Goal forall (C D : Unital.type) (F : Morphism.type C D) (a b : C) (f : arr a b) (g : arr b a),
      f >> g = one a -> image F f >> image F (g >> f) = image F f.
    Proof. diagram solve. Qed.`,
    { flags: ["-w", "none"] },
  ));
