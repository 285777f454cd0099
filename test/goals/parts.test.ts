import assert from "node:assert/strict";
import { it } from "node:test";
import { goals } from "../solver/goals";
import { extracted, proofOf } from "../plain/extract";
import { accepts, PRELUDE, SHOW_FAILURES } from "../support/coq";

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
    "keeps as they were the parts that a script does not touch",
    "(∏ h : a --> a, h · identity a = h) × (f = f)",
    'diagram exec "solve Goal-0\nsucceed"; [exact (idpath f)]',
  );
  runs(
    "has a face for each part in a script, with variables of one name told apart",
    "(∏ h : a --> b, h = f → h · g = f · g) × (0 = 0) × (∏ h : b --> c, h = g → f · h = f · g)",
    'diagram exec "rewrite h0 to g by H0 in Goal-1\nsolve Goal-0\nsucceed"; [exact (idpath 0)]',
  );
  runs(
    "gets back what a script leaves of each part, in that part's own context",
    "(∏ h : a --> b, h = f → h · g = f · g) × (∏ h : b --> c, h = g → f · h = f · g)",
    'diagram exec "shrink Goal-1\nshrink Goal-0\nsucceed"; [exact H | lazymatch goal with h : b --> c |- _ = g => exact H end]',
  );
  runs(
    "keeps an evar that the proof does not need",
    "∑ u : a --> b, identity a · u = u",
    "unshelve (eexists; diagram solve); exact f'",
  );
});

it("lets no part of a goal use what another has introduced", async () => {
  const fails = (script: string): string => `Fail diagram exec "${script}\nsucceed".`;
  const { output } = await accepts(
    `${PRELUDE}${CONTEXT} Goal (f = f' → f · g = f' · g) × (f = f') × (∏ h : a --> b, h = h).
    ${["solve Goal-1", "rewrite f to f' by H in Goal-1", "rewrite f to f' by Goal-1", 'state ""h = f"" as Mine'].map(fails).join(" ")}
    Abort. End Parts.`,
    SHOW_FAILURES,
  );
  const said = output.replace(/\s+/g, " ");
  assert.match(said, /cannot solve the face Goal-1/);
  assert.match(said, /"H" belongs to another part of the goal than Goal-1/);
  assert.match(said, /"Goal-1" belongs to another part of the goal than Goal-0/);
  assert.match(said, /Goal-0 uses h, which belongs to another part of the goal/);
});

it("opens a goal by a declared lemma, for as long as the declaration lasts", () =>
  accepts(`${PRELUDE}Section S. Context (C : category) (a : C) (T : UU) (arrow : T → a --> a).
    Context (E : ∏ s t : T, (arrow s = arrow t) ⨿ empty → s = t).
    Lemma arrow_eq s t : (∏ f : a --> a, f · arrow s = f · arrow t) → s = t.
    Proof. intro H. apply E, ii1. pose (H (identity a)). diagram solve. Qed.
    Goal ∏ s t, arrow s = arrow t → s = t. Fail diagram solve only. diagram solve only arrow_eq. Abort.
    Section Inner. Diagram Extensionality arrow_eq. Goal ∏ s t, arrow s = arrow t → s = t. diagram solve only. Abort. End Inner.
    Goal ∏ s t, arrow s = arrow t → s = t. Fail diagram solve only. Abort. End S.`));

it("finds the lemma in scope that says when two things of a type are equal, and suggests it", async () => {
  const { stdout } = await accepts(`${PRELUDE}Section S. Context (C : category) (a : C) (T : UU) (arrow : T → a --> a).
    Context (E : ∏ s t : T, (arrow s = arrow t) ⨿ empty → s = t).
    Lemma arrow_eq s t : arrow s = arrow t → s = t. Proof. intro H. apply E, ii1, H. Qed.
    Goal ∏ s t, identity a · arrow s = arrow t → s = t. diagram suggest. Qed. End S.`);
  assert.match(stdout, /Try this: diagram solve only @arrow_eq\./);
});

it("finds a lemma that is all variables, suggests it, and does without it under only", async () => {
  const { stdout } =
    await accepts(`${PRELUDE}Section S. Context (C : category) (E : ∥ ∏ (a : C) (f g : a --> a), f · g = g · f ∥).
    Lemma commutes (a : C) (f g : a --> a) : f · g = g · f.
    Proof. apply (squash_to_prop E); [apply homset_property | intro H; apply H]. Qed.
    Goal ∏ (a : C) (f g : a --> a), g · f = f · g. Fail diagram solve only. diagram suggest. Qed. End S.`);
  assert.match(stdout, /Try this: diagram solve only @commutes\./);
});

it("leaves under norm a part that only the directed stages prove", () =>
  accepts(`${PRELUDE}Goal ∏ (C : category) (A B : nat → C) (t : ∏ n, A n --> B n) (H : ∏ n, is_z_isomorphism (t n)) (f g : A 0 --> A 1),
    f · t 1 = g · t 1 → (identity _ · f = f) × (f = g). intros. diagram norm. diagram solve. Qed.`));

it("writes the plain proof of a script that proves several parts, one of them by another", async () => {
  const plain =
    await extracted(`${PRELUDE}Lemma parts (C : category) (a b c : C) (f g h : a --> b) (One : f = g) (Two : g = h) :
    (f = h) × unit × (∏ k : b --> c, f · k = h · k).
    Proof. diagram exec "solve Goal-0\nrewrite f to h by Goal-0\nsucceed". all: exact tt. Qed.\n`);
  assert.match(proofOf(plain, "parts"), /One[^]*Two[^]*One[^]*Two/);
});

it("writes the plain proof of a part with that part's own names, where the script has numbered them", async () => {
  const plain = await extracted(`${PRELUDE}Lemma parts (C : category) (a b c : C) (f g : a --> b) :
    (∏ (k : b --> c) (H : f = g), f · k = g · k) × (∏ (k l : c --> a) (H : k = l), k · f = l · f).
    Proof. diagram exec "solve Goal-0\nrewrite k0 to l by H0 in Goal-1\nsucceed". Qed.\n`);
  assert.doesNotMatch(proofOf(plain, "parts"), /diagram|H0|k0/);
});

it("writes the plain proof of a tactic with a block of steps", async () => {
  const plain =
    await extracted(`${PRELUDE}Lemma block (C : category) (a b c : C) (f g : a --> b) (k : b --> c) (H : g = f) : f · k = g · k.
    Proof. diagram exec "prove Goal-0 by ""apply cancel_postcomposition"" then { rewrite f to g by H }\nsucceed". Qed.\n`);
  assert.match(proofOf(plain, "block"), /cancel_postcomposition[^]*H/);
});
