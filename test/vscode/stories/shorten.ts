/** Shortening a proof that is there, and naming the lemmas that the solver has found. */
import assert from "node:assert/strict";
import { it } from "node:test";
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

  it("puts the tactic that diagram suggest prints in its place, by a quick fix", async () => {
    await code.create("Suggested.v", squares("  diagram suggest."));
    await code.clickLine("Suggested.v", "diagram suggest.");
    await code.page.keyboard.press("ControlOrMeta+.");
    await code.page.getByText("Name the lemmas with diagram solve only").waitFor();
    await code.page.keyboard.press("Enter");
    await code.shows("Suggested.v", /Proof\.\n {2}diagram solve only\.\nQed/);
  });
}
