/** Suggestions on goals from the middle of real proofs. */
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { it } from "node:test";
import { packageRoot } from "../../engine/install/package";
import { PRELUDE } from "../support/coq";
import { edit, notesOf } from "./window";

it("offers a hypothesis that applies under a functor, and rewrites by it when it is named", async (t) => {
  const { window } = await edit(
    t,
    `${PRELUDE}Require Import UniMath.CategoryTheory.Adjunctions.Core.
    Lemma triangle (A B C : category) (F1 : A ⟶ B) (F2 : B ⟶ C) (G1 : B ⟶ A) (G2 : C ⟶ B)
      (H1 : are_adjoints F1 G1) (H2 : are_adjoints F2 G2) (a : A) :
      # F2 (# F1 (pr1 (pr1 H1) a · # G1 (pr1 (pr1 H2) (F1 a)))) · (# F2 (pr2 (pr1 H1) (G2 (F2 (F1 a)))) · pr2 (pr1 H2) (F2 (F1 a)))
        = identity (F2 (F1 a)).
    Proof.
      destruct H1 as [[eta1 eps1] [H11 H12]], H2 as [[eta2 eps2] [H21 H22]]. simpl in *.
      diagram run "proof.diag".
    Qed.`,
  );
  await window.take(/./);
  const path = window.path("# F2 (# F1 (eta1 a))", "# F2 (eps1 (F1 a))");
  const offers = await window.offers(path);
  assert(
    offers.some(({ title }) => /H11/.test(title)),
    JSON.stringify(offers),
  );
  await window.make({ kind: "rewrite", path, by: "H11" });
  await window.take(/H21/);
  assert.deepEqual(window.open, []);
});

it("offers nothing that leaves the goal itself to prove", async (t) => {
  const example = readFileSync(join(packageRoot, "examples", "PullbackPasting.v"), "utf8");
  const source = example
    .replace("pullback/unique.diag", "proof.diag")
    .replace(/diagram run "pullback\/.*/g, "diagram solve.");
  const { window } = await edit(t, source);
  await window.take(/leaves s · f = t · f/);
  const notes = (await window.offers()).map(notesOf);
  assert.deepEqual(
    notes.filter((note) => /leaves (s · f = t · f|s = t)$/.test(note)),
    [],
  );
  await window.take(/leaves s · f · q = t · f · q/);
  await window.make({ kind: "solve", face: window.view.face });
  assert.equal(window.view.verdict.kind, "complete");
});
