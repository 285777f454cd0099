import { describe, it } from "node:test";
import { behavesAsAnyLibrary } from "./library";

describe("math-classes, where equality is a setoid's", () => {
  const proves = behavesAsAnyLibrary({
    flags: ["-w", "-notation-overridden"],
    header: `From MathClasses Require Import abstract_algebra interfaces.functors theory.categories.
      From CommutativeDiagrams Require Import MathClasses.
      Notation "a ~> b" := (a ⟶ b) (at level 60).
      Notation "f >> g" := (g ◎ f) (at level 40, left associativity).
      Notation "f == g" := (f = g) (at level 70).
      Notation one a := (cat_id : a ⟶ a).`,
    context: `Context \`{Category C} \`{Category D} \`{!Functor (F : C → D) Fa} \`{!Functor (G : C → D) Ga}
        (alpha : F ⇛ G) \`{!NaturalTransformation alpha}.
      Notation Fm := (fmap F). Notation Gm := (fmap G).`,
  });

  it("rewrites by a lemma whose instances follow only from the paths", () =>
    proves(
      "(a b : C) (f : a ~> b) : Fm f >> alpha b == alpha a >> Gm f",
      'diagram exec "rewrite ""Fm f >> alpha b"" to ""alpha a >> Gm f"" by ""natural""\nsucceed".',
    ));

  it("cancels a monomorphism", () =>
    proves("(a b c : C) (f g : a ~> b) (m : b ~> c) (M : Mono m) (E : f >> m == g >> m) : f == g"));
});
