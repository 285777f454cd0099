import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, it } from "node:test";
import { packageRoot } from "../../engine/install/package";
import { accepts } from "../support/coq";
import { behavesAsAnyLibrary } from "./library";
import { CORE, FIELDS, RECORD, declaration } from "./own";

const FUNCTORS = `Notation "a ~> b" := (arr _ a b) (at level 60).
  Notation "f >> g" := (comp _ _ _ _ f g) (at level 40, left associativity).
  Notation "f == g" := (f = g) (at level 70).
  Notation one := (id _).
  Record Fun (C D : Cat) := {
    on_ob :> C -> D;
    on_arr a b : a ~> b -> on_ob a ~> on_ob b;
    on_id a : on_arr a a (one a) = one (on_ob a);
    on_comp a b c (f : a ~> b) (g : b ~> c) : on_arr _ _ (f >> g) = on_arr _ _ f >> on_arr _ _ g }.
  Diagram Functor (map := on_arr) (identity := on_id) (composition := on_comp).
  Record Nat {C D} (F G : Fun C D) := {
    component :> forall a, F a ~> G a;
    natural a b (f : a ~> b) : on_arr _ _ F _ _ f >> component b = component a >> on_arr _ _ G _ _ f }.
  Diagram Hint natural.`;

for (const [name, options] of [
  ["a user's record", ""],
  [
    "a user's record, universe polymorphic and with primitive projections",
    "Set Universe Polymorphism. Set Primitive Projections.\n",
  ],
]) {
  describe(name, () => {
    behavesAsAnyLibrary({
      flags: [],
      header: CORE + options + RECORD + declaration(FIELDS) + FUNCTORS,
      context: `Context (C D : Cat) (F G : Fun C D) (alpha : Nat F G).
        Notation Fm := (on_arr _ _ F _ _). Notation Gm := (on_arr _ _ G _ _).`,
    });
  });
}

describe("a user's class, with a setoid's equality and composition the other way round", () => {
  behavesAsAnyLibrary({
    flags: [],
    header: `${CORE} Class Cat (O : Type) := {
        arr : O -> O -> Type;
        same {a b} : arr a b -> arr a b -> Prop;
        one a : arr a a;
        after {a b c} : arr b c -> arr a b -> arr a c;
        same_refl a b (f : arr a b) : same f f;
        same_sym a b (f g : arr a b) : same f g -> same g f;
        same_trans a b (f g h : arr a b) : same f g -> same g h -> same f h;
        after_same a b c (f f' : arr a b) (g g' : arr b c) : same f f' -> same g g' -> same (after g f) (after g' f');
        assoc a b c d (f : arr a b) (g : arr b c) (h : arr c d) : same (after h (after g f)) (after (after h g) f);
        one_left a b (f : arr a b) : same f (after (one b) f);
        one_right a b (f : arr a b) : same (after f (one a)) f }.
      Diagram Category (hom := arr) (identity := one) (compose := after) (equality := same)
        (reflexivity := same_refl) (symmetry := same_sym) (transitivity := same_trans)
        (precomposition := after_same) (postcomposition := after_same)
        (associativity := assoc) (left_identity := one_left) (right_identity := one_right).
      Notation "a ~> b" := (arr a b) (at level 60).
      Notation "f >> g" := (after g f) (at level 40, left associativity).
      Notation "f == g" := (same f g) (at level 70).
      Class Fun {C D} \`{Cat C} \`{Cat D} (F : C -> D) := {
        map {a b} : a ~> b -> F a ~> F b;
        map_same a b (f g : a ~> b) : f == g -> map f == map g;
        map_one a : map (one a) == one (F a);
        map_after a b c (f : a ~> b) (g : b ~> c) : map f >> map g == map (f >> g) }.
      Diagram Functor (map := map) (identity := map_one) (composition := map_after) (congruence := map_same).`,
    context: `Context (C D : Type) \`{Cat C} \`{Cat D} (F G : C -> D) \`{!Fun F, !Fun G}.
      Notation Fm := (map (F := F)). Notation Gm := (map (F := G)).
      Context (alpha : forall a, F a ~> G a) (natural : forall a b (f : a ~> b), Fm f >> alpha b == alpha a >> Gm f).`,
  });
});

it("compiles the manual's walk-through", () => {
  const manual = readFileSync(join(packageRoot, "docs", "libraries.md"), "utf8");
  const section = manual.slice(manual.indexOf("## Your own categories"), manual.indexOf("## Reference"));
  const blocks = [...section.matchAll(/^```coq\n([^]*?)^```/gm)].map(([, code]) => code);
  return accepts(`${blocks.join("\n")}\nCheck pasting. Check image_of_square. Check triangles.`, { flags: [] });
});

it("finds a lemma's canonical structure from the goal", () =>
  accepts(
    `${CORE}${RECORD}${declaration(FIELDS)}
    Parameters (C : Cat) (a : C) (e : arr C a a).
    Axiom twice : comp _ _ _ _ e e = e.
    Record Idempotent := { carrier : arr C a a; idem : comp _ _ _ _ carrier carrier = carrier }.
    Canonical Structure e_idempotent := {| carrier := e; idem := twice |}.
    Goal comp _ _ _ _ e e = e.
      Fail diagram solve only.
      diagram solve only idem.
    Qed.`,
    { flags: [] },
  ));

it("proves equations in SProp, also where a step is used more than once", () =>
  accepts(
    `${CORE}Inductive seq {A : Type} (x : A) : A -> SProp := srefl : seq x x.
    Lemma ssym A (x y : A) : seq x y -> seq y x. Proof. destruct 1; constructor. Qed.
    Lemma strans A (x y z : A) : seq x y -> seq y z -> seq x z. Proof. destruct 1; auto. Qed.
    Lemma sap A B (h : A -> B) x y : seq x y -> seq (h x) (h y). Proof. destruct 1; constructor. Qed.
    Local Notation "x = y" := (seq x y) : type_scope.
    Set Warnings "+bad-relevance".
    ${RECORD}
    ${declaration({ ...FIELDS, equality: "seq", reflexivity: "srefl", symmetry: "ssym", transitivity: "strans", congruence: "sap" })}
    Notation "f >> g" := (comp _ _ _ _ f g) (at level 40, left associativity).
    Goal forall C a (f g : arr C a a), f >> f = g -> f >> f >> f >> f >> f >> f = g >> g >> g.
    Proof. diagram solve. Qed.`,
    { flags: [] },
  ));
