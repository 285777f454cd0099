/** The ways to a plain proof. Each leaves a file that a Coq without the plugin accepts. */
import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { it } from "node:test";
import { WITHOUT_PLUGIN } from "../../plain/extract";
import { accepts } from "../../support/coq";
import { Panel } from "../panel";
import { CONTEXT, IMPORT, UNIMATH, lemma, pasteSquares, squares } from "../squares";
import { type Workbench, eventually } from "../workbench";
import { compileOutside } from "./external";

const PROOF = "  rewrite <- Left, <- assoc, Right.\n  apply assoc.";

const withoutImport = (proof) => UNIMATH + CONTEXT + lemma("pasting", proof);

export function plain(code: Workbench): void {
  async function endsPlain(name) {
    await code.shows(name, /apply assoc/);
    await code.save(name);
    assert.equal(code.read(name), withoutImport(PROOF));
    await accepts(code.read(name), { env: WITHOUT_PLUGIN });
  }

  const insertFromPanel = () =>
    code.page.locator(".editor-actions").getByRole("button", { name: "Insert Plain Proof" }).click();

  it("solves the goal at the cursor, with no import and no script, as one undoable edit", async () => {
    const name = "here/Here.v";
    await code.create(name, withoutImport(""));
    await code.clickLine(name, "Proof.");
    await code.page.keyboard.press("ArrowDown");
    await code.command("Diagram: Solve Diagram Here");
    await code.notification(/Writing a plain proof: here\/Here\.v:\d+:3: diagram solve/).waitFor();
    await endsPlain(name);
    assert.deepEqual(readdirSync(join(code.workspace, "here")), ["Here.v"]);

    await code.clickLine(name, "Qed.");
    await code.page.keyboard.press("ControlOrMeta+Z");
    await code.shows(name, /Proof\.\n\nQed/);
  });

  for (const [command, tactic] of [
    ["Solve Diagram Here", "idtac"],
    ["Insert Plain Proof", "diagram solve"],
  ])
    it(`opens the goal for ${command}`, async () => {
      const name = `${command.split(" ")[0]}_opened.v`;
      const statement = "Goal ∏ (u v : C) (m : u --> v), (identity u · m = m) × (m · identity v = m).";
      await code.create(name, `${UNIMATH}${IMPORT}${CONTEXT}${statement}\nProof.\n  ${tactic}.\nQed.\n`);
      await code.clickLine(name, tactic);
      await code.command(`Diagram: ${command}`);
      await code.shows(name, /intros[^]*id_left[^]*id_right/);
      await code.compiles(name);
    });

  it("says which face is missing, and leaves the buffer alone", async () => {
    await code.create("Stuck.v", withoutImport("  clear Left."));
    await code.clickLine("Stuck.v", "clear Left.");
    await code.command("Diagram: Solve Diagram Here");
    await code.notification(/Stuck\.v:\d+:\d+:/).waitFor();
    await code.shows("Stuck.v", /clear Left\.\nQed/);
  });

  it("replaces a tactic by a double click on its lens, and drops the import with the last one", async () => {
    await code.create("Lens.v", squares("  diagram solve."));
    await code.lens("Lens.v", "Insert plain proof").dblclick();
    await code.shows("Lens.v", /apply assoc/);
    await code.isQuiet();
    await endsPlain("Lens.v");
  });

  it("finishes a diagram that was proved by pointing as a plain proof", async () => {
    const panel = await Panel.edit(code, "Pointed.v", squares("  diagram run."));
    await pasteSquares(panel);
    await panel.hasProved();
    await insertFromPanel();
    await eventually(() => assert(panel.frame.isDetached()));
    await endsPlain("Pointed.v");
  });

  it("writes one proof when it is run twice, at once or afterwards", async () => {
    await code.create("Twice.v", withoutImport("").replace("Proof.\n\n", "Proof.\n"));
    await code.clickLine("Twice.v", "Proof.");
    await code.command("Diagram: Solve Diagram Here");
    await code.command("Diagram: Solve Diagram Here");
    await code.shows("Twice.v", /apply assoc/);
    await code.isQuiet();
    await code.command("Diagram: Solve Diagram Here");
    await code.notification("There is no goal here").waitFor();
    await endsPlain("Twice.v");
  });

  it("takes the steps of the open panel when it is run from the lens", async () => {
    await pasteSquares(await Panel.edit(code, "Both_ways.v", squares("  diagram run.")));
    await code.lens("Both_ways.v", "Insert plain proof").click();
    await endsPlain("Both_ways.v");
  });

  it("works in the editor that the preview opened", async () => {
    await code.create("Previewed.v", withoutImport(""));
    await code.clickLine("Previewed.v", "Proof.");
    await code.page.keyboard.press("ArrowDown");
    await code.command("Diagram: Open the Preview");
    const panel = await Panel.of(code, "pasting");
    await panel.button("Edit").click();
    await pasteSquares(panel);
    await insertFromPanel();
    await endsPlain("Previewed.v");
  });

  it("works in a panel that coqc opened", async () => {
    code.write({ "Compiled.v": squares('  diagram run "compiled.diag".') });
    const compilation = compileOutside(code, "Compiled.v");
    await pasteSquares(await Panel.of(code));
    await insertFromPanel();
    assert((await compilation).ok);
    await endsPlain("Compiled.v");
  });
}
