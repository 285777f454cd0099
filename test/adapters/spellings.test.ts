import { describe } from "node:test";
import { worksInEveryTactic } from "./library";
import { CLASSES, FUNCTIONS, PACKED } from "./spellings";

describe("homs that are a parameter of the operations", () => {
  worksInEveryTactic(
    {
      flags: [],
      header: `${CLASSES} Diagram Infer Category join.`,
      context: `Context {C : Type} (Arr : C -> C -> Type) \`{HasSame _ Arr} \`{HasUnit _ Arr} \`{HasJoin _ Arr}
          \`{forall a b, Equivalence (same Arr a b), !Brackets Arr, !UnitBefore Arr, !UnitAfter Arr, !Respects Arr}.
        Notation "a ~> b" := (Arr a b) (at level 60).`,
    },
    `(* The family is a definition that unfolds to a type of functions, and one arrow has that type. *)
    Goal forall A B (f : A -> option B) (g : Partial B A),
      join Partial _ _ _ f g == one A -> g >> join Partial _ _ _ f g == g.
    Proof. diagram solve. Qed.
    (* Another family, of which the context has an instance of Proper, and no Respects. *)
    Goal forall (Arr' : C -> C -> Type) \`{HasSame _ Arr'} \`{HasUnit _ Arr'} \`{HasJoin _ Arr'}
        \`{forall a b, Equivalence (same Arr' a b), !Brackets Arr', !UnitBefore Arr', !UnitAfter Arr'}
        \`{forall a b c, Proper (same Arr' a b ==> same Arr' b c ==> same Arr' a c) (join Arr' a b c)}
        a (f g : Arr' a a), f >> g == g -> f >> (f >> g) >> f == g >> f.
    Proof. diagram solve only. Qed.
    Section Endofunctor.
      Variables (T : C -> C) (map : forall a b, a ~> b -> T a ~> T b).
      Hypothesis map_one : forall a, map a a (one a) == one _.
      Hypothesis map_join : forall a b c (f : a ~> b) (g : b ~> c), map _ _ (f >> g) == map _ _ f >> map _ _ g.
      Hypothesis map_same : forall a b, Proper (same Arr a b ==> same Arr _ _) (map a b).
      Diagram Infer Functor map.
      Goal forall a b (f : a ~> b) g, f >> g == one a -> map _ _ f >> map _ _ g == one _.
      Proof. diagram solve. Qed.
    End Endofunctor.`,
  );
});

describe("homs that are the carriers of setoids", () => {
  worksInEveryTactic(
    {
      flags: [],
      header: `${PACKED} Diagram Infer Category after.`,
      context: "Context (C : Enriched).",
    },
    `Variable meet : forall a b : C, a ~> b -> a ~> b -> a ~> b.
    Definition Inside := forall (a b : C) (f g : a ~> b) (h : b ~> a),
      h >> f == one b -> meet _ _ (g >> h >> f) (one a >> f) >> h == meet _ _ g f >> h.
    Goal Inside. Proof. Fail diagram solve. Abort.
    Hypothesis meet_near : forall a b, Proper (near _ ==> near _ ==> near _) (meet a b).
    Goal Inside. Proof. diagram solve. Qed.
    Goal forall (a b : C) (f g : a ~> b) h, f == g -> meet _ _ h (f >> one b) == meet _ _ h g.
    Proof. intros * E. diagram rewrite E. Qed.`,
  );
});

describe("homs that are types of functions", () => {
  worksInEveryTactic(
    {
      flags: ["-w", "-notation-overridden"],
      header: `${FUNCTIONS} Diagram Infer Category comp. Diagram Infer Functor lift.`,
      context: "Notation C := Type.",
    },
    `Goal forall (F : Container) A B (f : A -> B) (g : B -> A), f >> g = one A -> lift F f >> lift F (g >> f) = lift F f.
    Proof. diagram solve. Qed.
    Goal forall (F : Container) A (f : list (F A) -> option (F A)), f >> one _ = f.
    Proof. diagram export "objects.svg". diagram solve. Qed.
    Definition Map (A B : Type) := A -> B.
    Diagram Category (hom := Map) (identity := Datatypes.id) (compose := comp) (equality := eq)
      (reflexivity := eq_refl) (symmetry := eq_sym) (transitivity := eq_trans) (congruence := f_equal)
      (associativity := eq_refl) (left_identity := eq_refl) (right_identity := eq_refl).
    Goal forall A (f g : Map A A), f >> g = g >> f. Proof. Fail diagram solve. Abort.
    (* The arrows are coerced from a structure. *)
    Record Retract A B := { into :> A -> B; back : B -> A; back_into : into >> back = one A }.
    Goal forall X A B (m : Retract A B) (f g : X -> A), f >> m = g >> m -> f = g.
    Proof. diagram solve using back_into. Qed.`,
  );
});
