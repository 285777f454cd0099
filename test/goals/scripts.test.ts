/** A script's `solve` is the tactic's solver. */
import assert from "node:assert/strict";
import { it } from "node:test";
import { extracted, proofOf } from "../plain/extract";
import { accepts, PRELUDE, SHOW_FAILURES } from "../support/coq";

const HEAD = `${PRELUDE}Require Import UniMath.CategoryTheory.DisplayedCats.Core UniMath.CategoryTheory.FunctorCategory.
`;

/** None of these is proved by the first search of its paths. */
const LATER_STAGES = {
  by_components: `(C D : category) (F G : [C, D]) (α β : F --> G) (H : ∏ x, pr1 α x = pr1 β x) : α · identity G = β`,
  by_a_premise: `(C : category) (s a : C) (f g : a --> a) (E : (∏ x : s --> a, x · f = x · g) → f = g)
    (F : ∏ x : s --> a, x · f = x) (G : ∏ x : s --> a, x · g = x) : f = g`,
  by_a_packed_law: `(C : category) (a : C) (e : ∑ u : a --> a, (λ v, v · v = v) u) (same := pr1 e) : same · same · same = same`,
};

const lemmas = (proof: string): string =>
  HEAD +
  Object.entries(LATER_STAGES)
    .map(([name, statement]) => `Lemma ${name} ${statement}.\nProof.\n  ${proof}.\nQed.\n`)
    .join("");

const BY_SCRIPT = 'diagram exec "solve Goal-0\nsucceed"';

it("closes a face that the tactic closes by a later stage", async () => {
  await accepts(lemmas("diagram solve"));
  await accepts(lemmas(BY_SCRIPT));
});

it("proves the laws of a category that is being defined, which its paths take for granted", () =>
  accepts(`${PRELUDE}Section S. Context (C : category) (a : C).
    Definition loops : precategory_data :=
      make_precategory_data (make_precategory_ob_mor unit (λ _ _, ∑ f : a --> a, unit))
        (λ _, identity a ,, tt) (λ _ _ _ f g, pr1 f · pr1 g ,, tt).
    Goal ∏ (x y z w : loops) (f : x --> y) (g : y --> z) (h : z --> w), f · (g · h) = f · g · h.
    ${BY_SCRIPT}. Qed. End S.`));

it("writes such a proof as ordinary tactics", async () =>
  assert.match(proofOf(await extracted(lemmas(BY_SCRIPT)), "by_a_premise"), /apply E/));

it("obeys Set Diagram Effort as the tactic does", async () => {
  const { stdout } = await accepts(
    `${PRELUDE}Section S. Context (C : category) (a : C) (f g : a --> a) (A : f · g = g · f) (H : ∏ h : a --> a, h · h · f = f · h · h).
    Goal ${"f · ".repeat(12)}${"g · ".repeat(12)}f = ${"g · f · ".repeat(12)}g. Set Diagram Effort 3. Fail diagram solve. Fail ${BY_SCRIPT}. Abort. End S.`,
    SHOW_FAILURES,
  );
  assert.deepEqual(stdout.match(/Set Diagram Effort \d+/g), ["Set Diagram Effort 12", "Set Diagram Effort 12"]);
});
