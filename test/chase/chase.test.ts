import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { it } from "node:test";
import { extracted, proofOf } from "../plain/extract";
import { accepts, PRELUDE, refuses, SHOW_FAILURES } from "../support/coq";

const source = (name: string) => readFileSync(join(__dirname, name), "utf8");

const PULLBACKS = `${PRELUDE}Require Import UniMath.CategoryTheory.limits.pullbacks.
Section Square.
Context {C : category} {a b c p : C} (f : a --> c) (g : b --> c) (s : p --> a) (t : p --> b) (H : s · f = t · g).
`;
const SECTION = "(P : isPullback H) (r : c --> b) (R : r · g = identity c) : ∑ u : a --> p, u · s = identity a.";

it("builds arrows by universal properties", () => accepts(source("Arrows.v")));
it("works at elements of sets", () => accepts(source("Points.v")));
it("grows string diagrams, and inverts 2-cells", () => accepts(source("Cells.v")));
it("chases in an abelian category", () => accepts(source("Abelian.v")));

it("keeps the proofs of a definition opaque, and says what it built", async () => {
  const { stdout } = await accepts(`${PULLBACKS}
    Definition section ${SECTION} Proof. diagram solve. Defined. Print section.
    Lemma again ${SECTION} Proof. diagram suggest. Qed. End Square.`);
  assert.match(stdout, /section_subproof/);
  assert.match(stdout, /The proof builds:\s+hk, from P a \(identity a\) \(f · r\) \S+\s+u := hk/);
});

it("writes a chase as ordinary tactics", async () => {
  const text = await extracted(`${PULLBACKS}Lemma section ${SECTION}\nProof. diagram solve. Qed.\nEnd Square.\n`);
  assert.match(proofOf(text, "section"), /assert [^]*pose proof \(P a \(identity a\)/);
});

it("says which arrow it has not found", async () => {
  const { output } = await accepts(
    `${PULLBACKS}Goal isPullback H → ∑ u : a --> p, u · s = identity a. intro. Fail diagram solve. Abort. End Square.`,
    SHOW_FAILURES,
  );
  assert.match(output.replace(/\s+/g, " "), /No arrow was found: \?u from a to p, such that \?u · s = identity a/);
});

it("lists the roles when given an unknown one", () =>
  refuses(
    `${PRELUDE}Diagram Chase mediator := identity.`,
    /no role mediator in a chase\. The roles are construction,/,
  ));
