/** Shortening a proof that is there, and naming the lemmas that the solver has found. */
import assert from "node:assert/strict";
import { it } from "node:test";
import { UNIMATH_FLAGS } from "../../support/coq";
import { CONTEXT, IMPORT, UNIMATH, lemma, squares } from "../squares";
import type { Workbench } from "../workbench";

const BY_HAND = `  rewrite <- assoc.
  (* the right square first *)
  rewrite Right.
  rewrite assoc, Left.
  apply idpath.`;

export function shorten(code: Workbench): void {
  it("shortens the proof at the cursor, and adds the import, as one undoable edit", async () => {
    await code.create("Long.v", UNIMATH + CONTEXT + lemma("pasting", BY_HAND));
    await code.clickLine("Long.v", "rewrite Right.");
    await code.command("Diagram: Shorten This Proof");
    await code.shows("Long.v", /diagram solve/);
    await code.save("Long.v");
    assert.match(
      code.read("Long.v"),
      /Proof\.\n {2}\(\* the right square first \*\)\n {2}diagram solve( only)?\.\nQed/,
    );
    assert(code.read("Long.v").startsWith(UNIMATH + IMPORT + CONTEXT));

    await code.clickLine("Long.v", "Qed.");
    await code.page.keyboard.press("ControlOrMeta+Z");
    await code.shows("Long.v", /Categories\.\nLocal[^]*apply idpath/);
  });

  it("keeps a proof when the import would break a file that requires this one", async () => {
    const text = UNIMATH + CONTEXT + lemma("pasting", BY_HAND);
    code.write({
      "needed/_CoqProject": `-R . Mine -arg "${UNIMATH_FLAGS.join(" ")}"`,
      "needed/User.v": "Require Needed.\nFail Import CommutativeDiagrams.Loader.\n",
    });
    await code.create("needed/Needed.v", text);
    await code.clickLine("needed/Needed.v", "rewrite Right.");
    await code.command("Diagram: Shorten This Proof");
    await code.notification(/This proof is kept: needed\/User\.v would no longer compile, at line 2/).waitFor();
    await code.shows("needed/Needed.v", /apply idpath/);
  });

  it("writes no plain proof that would change a transparent value", async () => {
    await code.create("Transparent.v", `${squares("  diagram solve.").replace("Qed", "Defined")}Check unheard_of.\n`);
    await code.clickLine("Transparent.v", "diagram solve.");
    await code.command("Diagram: Insert Plain Proof");
    await code.notification(/was not written: \S*pasting is transparent/).waitFor();
    await code.shows("Transparent.v", /diagram solve/);
  });

  it("puts the tactic that diagram suggest prints in its place, by a quick fix", async () => {
    await code.create("Suggested.v", squares("  diagram suggest."));
    await code.clickLine("Suggested.v", "diagram suggest.");
    await code.page.keyboard.press("ControlOrMeta+.");
    await code.page.getByText("Name the lemmas with diagram solve only").waitFor();
    await code.page.keyboard.press("Enter");
    await code.shows("Suggested.v", /Proof\.\n {2}diagram solve only\.\nQed/);
  });

  it("wraps the tactic of a quick fix, and names each lemma once", async () => {
    const names = ["first", "second", "third"].map((place) => `the_${place}_of_three_lemmas_whose_names_are_long`);
    const definitions = [0, 1, 2, 3].map((i) => `Definition arrow${i} : a --> b. Proof. exact f. Qed.`);
    const lemmas = names.map((name, i) => `Lemma ${name} : arrow${i} = arrow${i + 1}. Admitted.`);
    const goal = `Lemma far : arrow0 · g = arrow3 · g.\nProof.\n  diagram suggest using ${names[0]}.\nQed.\n`;
    await code.create("Wrapped.v", UNIMATH + IMPORT + CONTEXT + [...definitions, ...lemmas, goal].join("\n"));
    await code.lens("Wrapped.v", "Edit diagram").waitFor();
    await code.clickLine("Wrapped.v", "diagram suggest");
    await code.page.keyboard.press("ControlOrMeta+.");
    await code.page.getByText("Name the lemmas with diagram solve only").waitFor();
    await code.page.keyboard.press("Enter");
    await code.shows("Wrapped.v", /diagram solve only/);
    await code.save("Wrapped.v");
    const written = /^ {2}diagram solve only[^.]*/m.exec(code.read("Wrapped.v"))[0];
    assert.deepEqual(written.match(/the_\w+/g).sort(), names.toSorted());
    assert(Math.max(...written.split("\n").map(({ length }) => length)) <= 100, written);
  });

  it("says that a diagram suggest whose failure is hidden proves nothing", async () => {
    await code.create("Hidden.v", squares("  clear Left.\n  try diagram suggest."));
    await code.clickLine("Hidden.v", "diagram suggest.");
    await code.page.keyboard.press("ControlOrMeta+.");
    await code.page.getByText("Name the lemmas with diagram solve only").waitFor();
    await code.page.keyboard.press("Enter");
    await code.notification(/Hidden\.v:\d+:7: diagram suggest proves no goal here/).waitFor();
    await code.shows("Hidden.v", /try diagram suggest\./);
  });
}
