/** Opening a goal with the extension's own Coq, and what Finish and Cancel leave behind. */
import assert from "node:assert/strict";
import { it } from "node:test";
import { Panel } from "../panel";
import { CONTEXT, IMPORT, LEFT, RIGHT, UNIMATH, lemma, pasteSquares, squares } from "../squares";
import { type Workbench, eventually } from "../workbench";

export function editing(code: Workbench): void {
  it("adds the tactic and the import at the cursor, as one undoable edit", async () => {
    const plain = (UNIMATH + CONTEXT + lemma("pasting", "")).replaceAll("\n", "\r\n");
    const name = "mes preuves à moi/Plain.v";
    await code.create(name, plain);
    await code.clickLine(name, "Proof.");
    await code.command("Diagram: Edit Diagram at the Cursor");
    const panel = await Panel.of(code);
    await pasteSquares(panel);
    await panel.leaveBy("Finish");
    await code.shows(
      name,
      /Categories\.\nFrom CommutativeDiagrams Require Import Loader\.\n[^]*Proof\.\n {2}diagram run "Plain\.pasting\.diag"\.\n/,
    );
    await code.compiles(name);

    await code.clickLine(name, "Qed.");
    await code.page.keyboard.press("ControlOrMeta+Z");
    await code.shows(name, /Proof\.\n\nQed/);
    await code.save(name);
    assert.equal(code.read(name), plain);
  });

  it("keeps the proof inline by a setting, and follows typing above it", async () => {
    await code.configure({ "commutativeDiagrams.proofStorage": "inline" });
    const panel = await Panel.edit(code, "Inline.v", squares("  diagram run."));
    await code.clickLine("Inline.v", "Local Open Scope");
    await code.page.keyboard.insertText(" (* 𝒰. *)");
    await panel.press("Solve");
    await panel.hasProved();
    await panel.leaveBy("Finish");
    await code.shows("Inline.v", /Proof\.\n {2}diagram exec "[^]*succeed"\.\nQed/);
    await code.compiles("Inline.v");
    await code.configure({});
  });

  it("replays earlier tactics with no window, and steps over an earlier proof that fails", async () => {
    code.write({ "earlier.diag": `${RIGHT}\n${LEFT}\nsucceed\n` });
    const lemmas = [
      lemma("broken", "diagram run."),
      lemma("last", 'assert (f · g · r = p · h · k) as _ by diagram edit "earlier.diag".\ndiagram run.'),
    ];
    await code.create("Earlier.v", UNIMATH + IMPORT + CONTEXT + lemmas.join(""));
    await code.clickLens("Earlier.v", 2);
    const panel = await Panel.of(code);
    await panel.shows("g");
    assert.deepEqual(await panel.steps(), []);
    assert.deepEqual(await code.page.locator(".tab .label-name").allTextContents(), ["Earlier.v", "Diagram: last"]);
  });

  it("cancels when the panel is closed, and offers the steps again", async () => {
    const text = squares('  diagram run "closed.diag".');
    const panel = await Panel.edit(code, "Closed.v", text);
    await panel.rewrite(["g", "r"], "Right");
    await code.closeTab("Diagram: pasting");
    await code.isQuiet();
    assert(code.read("closed.diag").includes(RIGHT));
    assert.equal(await code.text("Closed.v"), text);

    await code.clickLens("Closed.v");
    await (await Panel.of(code)).lists(RIGHT);
  });

  it("has two proofs open at once", async () => {
    await code.create("Two.v", squares("  diagram run.") + lemma("second", "  diagram run."));
    await code.clickLens("Two.v", 0);
    await (await Panel.of(code, "pasting")).rewrite(["g", "r"], "Right");
    await code.clickLens("Two.v", 1);
    const second = await Panel.of(code, "second");
    await pasteSquares(second);
    await second.leaveBy("Finish");
    const first = await Panel.of(code, "pasting");
    await first.rewrite(["f", "q"], "Left");
    await first.leaveBy("Finish");
    await code.shows("Two.v", /"Two\.pasting\.diag"[^]*"Two\.second\.diag"/);
    await code.compiles("Two.v");
  });

  it("takes its actions from the palette", async () => {
    const panel = await Panel.edit(code, "Palette.v", squares("  diagram run."));
    await code.command("Diagram: Solve");
    await panel.hasProved();
    await code.command("Diagram: Undo");
    await eventually(async () => assert.deepEqual(await panel.steps(), []));
    await code.command("Diagram: Redo");
    await panel.hasProved();
    // The preview is then the latest panel, and has nothing to finish.
    await code.command("Diagram: Open the Preview");
    await code.page.getByRole("tab", { name: /^Diagram Preview/ }).waitFor();
    await code.command("Diagram: Finish");
    await code.shows("Palette.v", /diagram run "Palette\.pasting\.diag"/);
  });

  it("says that an export needs a diagram", async () => {
    await code.command("Diagram: Export as SVG");
    await code.notification(/needs a diagram/).waitFor();
    await code.command("Notifications: Clear All Notifications");
  });

  it("comes back when the webview is reloaded, and when the window is", async () => {
    const panel = await Panel.edit(code, "Reload.v", squares('  diagram run "reload.diag".'));
    await panel.rewrite(["g", "r"], "Right");
    for (const command of ["Developer: Reload Webviews", "Developer: Reload Window"]) {
      const { frame } = await Panel.of(code);
      await code.command(command);
      await eventually(() => assert(frame.isDetached()));
      await (await Panel.of(code)).getsBack(RIGHT);
    }
  });
}
