import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { it } from "node:test";
import { extracted, goalsShown, proofOf, WITHOUT_PLUGIN } from "../plain/extract";
import { exec, LEFT_UNIT, provingInAdjunction } from "./adjunction";
import { DECLARED } from "./own";

const BICATEGORY = `Require Import UniMath.Foundations.All UniMath.CategoryTheory.Core.Categories.
Require Import UniMath.Bicategories.Core.Bicat UniMath.Bicategories.Core.Unitors.
Import Bicat.Notations.
From CommutativeDiagrams Require Import Loader.
Local Open Scope cat.
`;

it("puts back the structural cells that no lemma of the library brings in, and cites Kelly's lemma", async () => {
  const text = await extracted(`${BICATEGORY}
Lemma scalars {B : bicat} (a : B) (x y : id₁ a ==> id₁ a) : x • y = y • x.
Proof. diagram solve only. Qed.
`);
  assert.match(proofOf(text, "scalars"), /vcomp_whisker/);
  assert.match(proofOf(text, "scalars"), /lunitor_runitor_identity/);
});

it("leaves the goal that diagram norm leaves", async () => {
  const text = `${BICATEGORY}
Lemma part {B : bicat} {a b c d : B} (f f' : a --> b) (g : b --> c) (h : c --> d) (s t : f ==> f') :
  rassociator f g h • (s ▹ g · h) = ((t ▹ g) ▹ h) • rassociator f' g h.
Proof. diagram norm. Show. Abort.
`;
  assert.equal(await goalsShown(await extracted(text), { env: WITHOUT_PLUGIN }), await goalsShown(text));
});

it("writes the unit laws of an adjunction's monad in sentences, and its long associativity as one term", async () => {
  const text = await extracted(readFileSync("examples/AdjunctionMonad.v", "utf8"));
  const [sentences, term, ...others] = proofOf(text, "monad_laws").split("exact (let ");
  assert.deepEqual(others, []);
  assert.match(sentences, /\bzig\b[^]*\bzag\b/);
  assert.match(term, /@pathscomp0/);
  for (const line of term.split("\n")) assert([...line].length <= 100, line);
});

it("writes the steps of a script, and keeps the face that it leaves open", async () => {
  const script = exec("replace [μ] with [l ⊗ ε ⊗ r]", "replace [η ⊗ l; ε] with [l] as Snake");
  const text = provingInAdjunction(LEFT_UNIT, `${script}. Show`, "Abort");
  assert.equal(await goalsShown(await extracted(text), { env: WITHOUT_PLUGIN }), await goalsShown(text));
});

it("needs only the axioms of a user's own setoid, and of its symmetry", async () => {
  const lemma = (name: string, statement: string) =>
    `Lemma ${name} C (M : Mon C) (S : Sym C M) x y (f : hom x y) : ${statement}.\nProof. diagram solve only. Qed.\n`;
  const text = await extracted(
    DECLARED +
      lemma("kelly", "lu C M _ o al C M _ x y == rw C M (lu C M x) y") +
      lemma("slides", "swap C M S y x o rw C M f x == lw C M x f o swap C M S x x"),
    {},
    [],
  );
  assert.match(proofOf(text, "kelly"), /pentagon/);
  assert.match(proofOf(text, "slides"), /swap_natural/);
});
