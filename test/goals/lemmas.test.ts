import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { it } from "node:test";
import { extracted, proofOf } from "../plain/extract";
import { accepts, PRELUDE } from "../support/coq";

const source = (name: string) => readFileSync(join(__dirname, name), "utf8");

it("proves whole lemmas", () => accepts(source("Lemmas.v")));

it("writes the steps that open them as ordinary tactics", async () => {
  const text = await extracted(source("Lemmas.v"));
  assert.match(proofOf(text, "conjugate_is_functor"), /split\.[^]*intros a b c f g\./);
  assert.match(proofOf(text, "transformations"), /nat_trans_eq/);
  assert.match(proofOf(text, "factors"), /exists \(g · h\)\./);
});

it("proves long goals, and finds the laws that come with their data", () => accepts(source("Long.v")));

it("takes the components of a transport, and rewrites terms that wrap an arrow", async () => {
  const text = await extracted(source("Transports.v"));
  assert.match(proofOf(text, "of_pair"), /pr1_transportf/);
  assert.match(proofOf(text, "coerced_around"), /rewrite \(coerce_twice\)/);
});

it("writes a path induction as an ordinary tactic", async () => {
  const text = await extracted(`${PRELUDE}Lemma moved (C : category) (Q : nat → C → UU) (a : C) (m n : nat) (p : m = n)
    (s : ∑ f : a --> a, Q m a) : pr1 (transportf (λ k, ∑ f : a --> a, Q k a) p s) · identity a = pr1 s.
    Proof. diagram solve only. Qed.\n`);
  assert.match(proofOf(text, "moved"), /induction p\./);
});

it("does not prove what its limits say", () => accepts(source("Limits.v")));

it("works in a particular setoid category, with Coq's own equality, conjunctions and Proper instances", () =>
  accepts(source("Setoids.v"), { flags: [] }));

it("finds the library's lemma about a transport along an equality of objects", () =>
  accepts(`${PRELUDE}Goal ∏ (C : category) (U : is_univalent C) (a b c : C) (i : z_iso b c) (f : a --> b),
    transportf (λ x, a --> x) (isotoid C U i) f · inv_from_z_iso i = f. intros. diagram solve. Qed.`));
