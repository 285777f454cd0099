/** What the editor has asked of Coq, besides the steps of the script, changes no step. */
import assert from "node:assert/strict";
import { it } from "node:test";
import { proving } from "./goals";
import { edit, finish } from "./window";

const STATEMENT = `Section Twins.
Context (C : category) (a b : C) (k : unit → a --> b).
Definition one := k tt.
Definition other := k tt.
Lemma units (f : a --> b) : f · identity b = identity a · f.`;

it("an undone step does not name the arrow of a later one", async (t) => {
  const editing = await edit(t, proving(STATEMENT, undefined, "Qed. End Twins."));
  const { window } = editing;
  await window.make({ kind: "insert", term: "one" });
  await window.send({ kind: "undo" });
  // The two terms convert, so a session takes them for one arrow, under the first name that it has met.
  await window.make({ kind: "insert", term: "other" });
  assert.equal(window.id("other"), "arrow:other");

  await window.make({ kind: "insert", term: "one" });
  assert.deepEqual(window.view.scene.arrows.map(({ text }) => text).sort(), ["f", "other"]);

  const { text } = window.script;
  await window.send({ kind: "edit", text: `${text}hide morphism other\nsolve Goal-0\n` });
  assert.deepEqual(window.view.verdict, { kind: "complete" });
  await finish(editing);
});
