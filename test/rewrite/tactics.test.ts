import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { before, describe, it } from "node:test";
import { findModule } from "../../engine/install/toolchain";
import { extracted } from "../plain/extract";
import { accepts, PRELUDE, SHOW_FAILURES, toolchain } from "../support/coq";

const source = (name: string): string => readFileSync(join(__dirname, name), "utf8");

describe("diagram rewrite and diagram compose", async () => {
  let output = "";
  const says = (message: string): void => assert(output.includes(message), `${message} is not in\n${output}`);
  before(async () => (output = (await accepts(source("Paths.v"), SHOW_FAILURES)).output.replace(/\s+/g, " ")));

  it("show the nearest thing to a match", () => {
    says(`"g · h" does not occur in the goal. The nearest path there is "g' · h".`);
    says(`"g · h" occurs only 2 times in the goal, so there is no occurrence 3.`);
  });

  it("say why a term or a match is of no use", () => {
    says("which does not end in an equation between morphisms.");
    says("A match does not determine all of the other side");
  });

  it("place an error within the rows", () => {
    says(`rows:1:1: this diagram ends in "c", and not in "d".`);
    says(`rows:1:4: this row takes "c", but it stands under "b".`);
    says("rows:1:3: expected a wire or a box");
  });

  it("work on setoids, through the user's own instances of Proper", () => accepts(source("Setoids.v"), { flags: [] }));

  const isMonoidal = findModule(await toolchain(), "UniMath.CategoryTheory.Monoidal.Categories") !== undefined;
  const skip = !isMonoidal && "this UniMath is older than Monoidal.Categories, and test:versions tries them";
  it("work modulo a monoidal structure, and keep the user's tensor", { skip }, () => accepts(source("Monoidal.v")));

  it("have plain proofs", async () => {
    const text = await extracted(`${PRELUDE}Section Steps.
Context (C : category) (a b c d : C) (f : a --> b) (g : b --> c) (h : c --> d) (u : b --> d) (H : g · h = u).
Goal f · g · h = f · u. Proof. diagram rewrite H. Qed.
Goal ∏ P : a --> d → UU, P (f · g · h) → P (f · u). Proof. intros P K. diagram rewrite H in K. exact K. Qed.
Goal ∏ v, (unit → g · h = u) → f · g · h = v → f · g · h = v.
Proof. intros v K L. diagram rewrite K, <- H. exact L. exact tt. Qed.
Goal a --> d. Proof. diagram compose "f; g; h". Qed.
End Steps.
`);
    assert.doesNotMatch(text, /diagram/);
    assert.match(text, /exact \(f · g · h\)\./);
  });
});
