import assert from "node:assert/strict";
import { it } from "node:test";
import { accepts } from "../support/coq";

const UNIMATH = "Require Import UniMath.Foundations.All UniMath.CategoryTheory.Core.Prelude.\n";
const LOADER = "From CommutativeDiagrams Require Import Loader.\n";

it("adds no notation, scope, hint, coercion or keyword", async () => {
  const survey = "Print Scopes. Print Grammar constr. Print HintDb core. Print Coercions.\n";
  const words =
    "Definition words (diagram Diagram run edit exec step export solve norm Category Functor Hint Mark Witness Unsupported : nat) := 0.";
  const [without, loaded] = await Promise.all([accepts(UNIMATH + survey), accepts(UNIMATH + LOADER + survey + words)]);
  assert(without.stdout.length > 1000);
  assert.equal(loaded.stdout, without.stdout);
});

it("works when it comes before UniMath, and adds no axiom", async () => {
  const { stdout } = await accepts(`${LOADER}${UNIMATH}Local Open Scope cat.
Lemma unit_law (C : category) (a b : C) (f : a --> b) : identity a · f = f · identity b. Proof. diagram solve. Qed.
Print Assumptions unit_law.`);
  assert.doesNotMatch(stdout, /unit_law :|admit|CommutativeDiagrams/);
  assert.match(stdout, /Closed under the global context|Type hierarchy is collapsed/);
});
