/** The ways to a plain proof. Each leaves a file that a Coq without the plugin accepts. */
import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { it } from "node:test";
import { WITHOUT_PLUGIN } from "../../plain/extract";
import { accepts } from "../../support/coq";
import { Panel } from "../panel";
import { CONTEXT, UNIMATH, lemma, pasteSquares, squares } from "../squares";
import { type Workbench, eventually } from "../workbench";

const PROOF = `  refine (! assoc f g r @ maponpaths (λ x, f · x) Right @ _).
  exact (assoc f q k @ maponpaths (λ x, x · k) Left).`;

const withoutImport = (proof) => UNIMATH + CONTEXT + lemma("pasting", proof);

export function plain(code: Workbench): void {
  async function endsPlain(name) {
    await code.shows(name, /exact \(assoc/);
    await code.save(name);
    assert.equal(code.read(name), withoutImport(PROOF));
    await accepts(code.read(name), { env: WITHOUT_PLUGIN });
  }

  it("solves the goal at the cursor, with no import and no script, as one undoable edit", async () => {
    const name = "here/Here.v";
    await code.create(name, withoutImport(""));
    await code.clickLine(name, "Proof.");
    await code.page.keyboard.press("ArrowDown");
    await code.command("Diagram: Solve Diagram Here");
    await endsPlain(name);
    assert.deepEqual(readdirSync(join(code.workspace, "here")), ["Here.v"]);

    await code.clickLine(name, "Qed.");
    await code.page.keyboard.press("ControlOrMeta+Z");
    await code.shows(name, /Proof\.\n\nQed/);
  });

  it("says which face is missing, and leaves the buffer alone", async () => {
    await code.create("Stuck.v", withoutImport("  clear Left."));
    await code.clickLine("Stuck.v", "clear Left.");
    await code.command("Diagram: Solve Diagram Here");
    await code.notification(/Stuck\.v:\d+:\d+:/).waitFor();
    await code.shows("Stuck.v", /clear Left\.\nQed/);
  });

  it("replaces a tactic from its lens, and drops the import with the last one", async () => {
    await code.create("Lens.v", squares("  diagram solve."));
    await code.editor("Lens.v").locator(".codelens-decoration a", { hasText: "Insert plain proof" }).click();
    await endsPlain("Lens.v");
  });

  it("finishes a diagram that was proved by pointing as a plain proof", async () => {
    const panel = await Panel.edit(code, "Pointed.v", squares("  diagram run."));
    await pasteSquares(panel);
    await panel.hasProved();
    await code.page.locator(".editor-actions").getByRole("button", { name: "Insert Plain Proof" }).click();
    await eventually(() => assert(panel.frame.isDetached()));
    await endsPlain("Pointed.v");
  });
}
