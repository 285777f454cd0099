import { describe, it } from "node:test";
import { HOTT } from "../../engine/install/libraries";
import { behavesAsAnyLibrary } from "./library";

describe("the HoTT library's precategories", () => {
  const proves = behavesAsAnyLibrary({
    flags: HOTT.flags,
    header: `From HoTT Require Import Basics.
      From HoTT.Categories Require Import Category.Core Functor.Core NaturalTransformation.Core Category.Morphisms.
      From HoTT.Categories Require Import Category.Dual.
      From CommutativeDiagrams Require Import HoTT.
      Notation "a ~> b" := (morphism _ a b) (at level 60).
      Notation "f >> g" := (Category.Core.compose g f) (at level 40, left associativity).
      Notation "f == g" := (f = g) (at level 70) : type_scope.
      Notation one := Category.Core.identity.`,
    context: `Context (C D : PreCategory) (F G : Functor C D) (alpha : NaturalTransformation F G).
      Notation Fm := (morphism_of F). Notation Gm := (morphism_of G).`,
  });

  it("cancels an isomorphism", () =>
    proves("(a b c : C) (f : a ~> b) (g : b ~> c) (I : IsIsomorphism f) : morphism_inverse f >> (f >> g) == g"));

  it("cancels a monomorphism", () =>
    proves("(a b c : C) (f g : a ~> b) (m : b ~> c) (M : IsMonomorphism m) (E : f >> m == g >> m) : f == g"));

  it("sees through the opposite category", () =>
    proves(`(a b c : C) (f : a ~> b) (g : b ~> c) (h : a ~> c) (E : f >> g == h) :
      @Category.Core.compose (opposite C) c b a f g == h >> one c`));
});

describe("the HoTT library's wild categories", () => {
  const proves = behavesAsAnyLibrary({
    flags: HOTT.flags,
    header: `From HoTT Require Import Basics WildCat.Core WildCat.NatTrans WildCat.Equiv.
      From CommutativeDiagrams Require Import HoTT.
      Notation "a ~> b" := (a $-> b) (at level 60).
      Notation "f >> g" := (g $o f) (at level 40, left associativity).
      Notation "f == g" := (f $== g) (at level 70) : type_scope.
      Notation one := Id.`,
    context: `Context (C D : Type) \`{Is1Cat C} \`{Is1Cat D} (F G : C -> D)
        \`{!Is0Functor F, !Is1Functor F, !Is0Functor G, !Is1Functor G} (alpha : F $=> G) \`{!Is1Natural F G alpha}.
      Notation Fm := (fmap F). Notation Gm := (fmap G).`,
  });

  it("cancels an equivalence", () =>
    proves("`{!HasEquivs C} (a b c : C) (e : a $<~> b) (g : b ~> c) : e^-1$ >> (e >> g) == g"));
});
