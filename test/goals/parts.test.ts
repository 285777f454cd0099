import assert from "node:assert/strict";
import { it } from "node:test";
import { goals } from "../solver/goals";
import { accepts, PRELUDE } from "../support/coq";

const CONTEXT = `Section Parts.
Context (C : category) (a b c : C) (f f' : a --> b) (g g' : b --> c).
`;
const HALF = "(identity a · f = f) × (∏ h : c --> c, f · g · h = f · g' · h)";

goals("a goal with parts", CONTEXT, ({ leaves, runs }) => {
  leaves("names the part that fails", HALF, /Part 2 of the goal is not proved: f · g · h = f · g' · h No proof/);
  leaves("names a part that is no equation", "(f = f) × nat", /Part 2 .* nat It is not an equation/);
  runs(
    "is left as the missing face of that part by diagram norm",
    `(unit → nat → ∏ P : UU, P) → ${HALF}`,
    "diagram norm; [lazymatch goal with |- g = g' => exact (X tt 0 _) end]",
  );
  runs(
    "has its first equation drawn by a script, and keeps the others",
    "(∏ h : a --> a, h · identity a = h) × (f = f)",
    'diagram exec "solve Goal-0\nsucceed"; [exact (idpath f)]',
  );
  runs(
    "keeps an evar that the proof does not need",
    "∑ u : a --> b, identity a · u = u",
    "unshelve (eexists; diagram solve); exact f'",
  );
});

it("opens a goal by a declared lemma, for as long as the declaration lasts", () =>
  accepts(`${PRELUDE}Section S. Context (C : category) (a : C) (T : UU) (arrow : T → a --> a).
    Context (E : ∏ s t : T, (arrow s = arrow t) ⨿ empty → s = t).
    Lemma arrow_eq s t : (∏ f : a --> a, f · arrow s = f · arrow t) → s = t.
    Proof. intro H. apply E, ii1. pose (H (identity a)). diagram solve. Qed.
    Goal ∏ s t, arrow s = arrow t → s = t. Fail diagram solve. diagram solve using arrow_eq. Abort.
    Section Inner. Diagram Extensionality arrow_eq. Goal ∏ s t, arrow s = arrow t → s = t. diagram solve. Abort. End Inner.
    Goal ∏ s t, arrow s = arrow t → s = t. Fail diagram solve. Abort. End S.`));

it("finds a lemma that is all variables, suggests it, and does without it under only", async () => {
  const { stdout } =
    await accepts(`${PRELUDE}Section S. Context (C : category) (E : ∥ ∏ (a : C) (f g : a --> a), f · g = g · f ∥).
    Lemma commutes (a : C) (f g : a --> a) : f · g = g · f.
    Proof. apply (squash_to_prop E); [apply homset_property | intro H; apply H]. Qed.
    Goal ∏ (a : C) (f g : a --> a), g · f = f · g. Fail diagram solve only. diagram suggest. Qed. End S.`);
  assert.match(stdout, /Try this: diagram solve only @commutes\./);
});
