import assert from "node:assert/strict";
import { it } from "node:test";
import { extracted, goalsShown, proofOf, WITHOUT_PLUGIN } from "../plain/extract";
import { seeded, signature, spellings } from "./diagrams";
import { DECLARED, statement } from "./own";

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

it("needs only the axioms of a user's own setoid, with or without a symmetry", async () => {
  const lemmas = [1, 2, 3, 4].map((seed) => {
    const known = signature(seed > 2);
    const [left, right] = spellings(seeded(7919 * seed), known, 2, 2, 2);
    return `Lemma holds${seed} ${statement(known.objects, known.boxes, left, right)}.\nProof. diagram solve. Qed.\n`;
  });
  const unit = `Lemma unit (C : Cat) (M : Mon C) (S : Sym C M) x : lu C M x o swap C M S x _ == ru C M x.\nProof. diagram solve. Qed.\n`;
  assert.match(proofOf(await extracted(DECLARED + lemmas.join("") + unit, {}, []), "unit"), /hexagon/);
});
