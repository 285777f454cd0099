/** Monoidal categories whose tensor takes two arrows at once, and which have no whiskerings. */
import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { CORE, RECORD } from "../adapters/own";
import { PACKED } from "../adapters/spellings";
import { extracted } from "../plain/extract";
import { accepts } from "../support/coq";

/** `more` are the fields in which the two libraries differ. */
const structure = (category: string, more: string): string => `
Record Tensor (C : ${category}) := {
  ten : C -> C -> C; nil : C;
  both {a b x y} : a ~> b -> x ~> y -> ten a x ~> ten b y;
  both_one a x : both (one a) (one x) == one _;
  both_then a b c x y z (f : a ~> b) (g : b ~> c) (h : x ~> y) (k : y ~> z) : both f h >> both g k == both (f >> g) (h >> k);
  al x y z : ten (ten x y) z ~> ten x (ten y z); la x y z : ten x (ten y z) ~> ten (ten x y) z;
  al_la x y z : al x y z >> la x y z == one _; la_al x y z : la x y z >> al x y z == one _;
  lu x : ten nil x ~> x; ul x : x ~> ten nil x; ru x : ten x nil ~> x; ur x : x ~> ten x nil;
  lu_ul x : lu x >> ul x == one _; ul_lu x : ul x >> lu x == one _;
  ru_ur x : ru x >> ur x == one _; ur_ru x : ur x >> ru x == one _;
  lu_natural a b (f : a ~> b) : both (one nil) f >> lu b == lu a >> f;
  ru_natural a b (f : a ~> b) : ru a >> f == both f (one nil) >> ru b;
  triangle x y : al x nil y >> both (one x) (lu y) == both (ru x) (one y);
  pentagon w x y z : both (al w x y) (one z) >> (al w _ z >> both (one w) (al x y z)) == al _ y z >> al w x _;
  swap x y : ten x y ~> ten y x;
  swap_swap x y : swap x y >> swap y x == one _;
  swap_natural a b x y (f : a ~> b) (g : x ~> y) : both f g >> swap b y == swap a x >> both g f;
  hexagon x y z : al x y z >> swap x _ >> al y z x == both (swap x y) (one z) >> al y x z >> both (one y) (swap x z);
  ${more} }.
Diagram Infer Monoidal ten.
Section Goals.
Context (C : ${category}) (M : Tensor C) (a b c x y z : C) (f f' : a ~> b) (g : b ~> c) (h : x ~> y) (k : y ~> z).
Notation "x * y" := (ten C M x y).
Notation "f ** g" := (both C M f g) (at level 35).
Notation I := (nil C M).
`;

const ARROWS = "a b c d x y (f : a ~> b) (g : c ~> d) (h : x ~> y)";

const LIBRARIES = {
  "Coq's equality": `${CORE}${RECORD}
    Notation "a ~> b" := (arr _ a b) (at level 60).
    Notation "f >> g" := (comp _ _ _ _ f g) (at level 40, left associativity).
    Notation "f == g" := (f = g) (at level 70, only parsing).
    Notation one := (id _).
    Diagram Infer Category comp.
    ${structure("Cat", `al_natural ${ARROWS} : both (both f g) h >> al _ _ _ == al _ _ _ >> both f (both g h)`)}`,
  "a setoid": `${PACKED} Diagram Infer Category after.
    ${structure(
      "Enriched",
      `la_natural ${ARROWS} : both f (both g h) >> la _ _ _ == la _ _ _ >> both (both f g) h;
      both_near a b x y : Proper (near _ ==> near _ ==> near _) (@both a b x y)`,
    )}`,
};

for (const [equality, library] of Object.entries(LIBRARIES)) {
  describe(`a bimap, with ${equality}`, () => {
    it("works in every tactic", async () => {
      const { read } = await accepts(
        `${library}
        Goal lu C M I == ru C M I. Proof. diagram solve only. Qed.
        Goal swap C M a I >> lu C M a == ru C M a. Proof. diagram solve only. Qed.
        Goal f ** h >> swap C M b y >> k ** g >> swap C M z c == (f >> g) ** (h >> k). Proof. diagram solve only. Qed.
        Goal f == f' ->
          (f ** h) ** (one a) >> al C M b y a >> g ** (k ** f) == al C M a x a >> (f' >> g) ** ((h >> k) ** f').
        Proof. intro. diagram export strings "goal.svg". diagram solve only. Qed.
        Goal f ** h == f' ** h. Proof. Fail diagram solve. Abort.
        Goal forall m : forall a, a * a ~> a, (forall a b (f : a ~> b), f ** f >> m b == m a >> f) ->
          one a ** f >> (f >> g) ** g >> m c == m a >> f >> g.
        Proof. diagram solve only. Qed.
        Goal forall u, f >> g == u -> f ** h >> g ** k == u ** (h >> k).
        Proof. intros u E. diagram rewrite E. Qed.
        Goal forall u, f >> g == u -> f ** h >> g ** k == u ** (h >> k).
        Proof. intros u E. diagram exec "replace [f; g] with [u] by E
          succeed". Qed.
        Definition built : (a * I) * x ~> b * y. Proof. diagram compose "f ⊗ h". Defined.
        Goal built == ru C M a ** h >> f ** one y. Proof. diagram solve. Qed.
        End Goals.`,
        { flags: [] },
      );
      assert.doesNotMatch(read("goal.svg"), /\*\*|both/);
    });

    it("writes a plain proof", async () => {
      const lemma = "Lemma merged : f ** one x >> g ** h == (f >> g) ** h.";
      const plain = await extracted(`${library}${lemma} Proof. diagram solve only. Qed. End Goals.`, {}, []);
      assert.doesNotMatch(plain, /diagram|bimap/i);
    });
  });
}
