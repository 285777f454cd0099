/** Finish writes its tactic at the goal that was opened, or nowhere. */
import assert from "node:assert/strict";
import { it } from "node:test";
import { Panel } from "../panel";
import { CONTEXT, IMPORT, UNIMATH, lemma, pasteSquares, squares } from "../squares";
import { type Workbench, eventually } from "../workbench";

export function places(code: Workbench): void {
  it("writes nothing once Revert File has taken the lemma away", async () => {
    const text = squares("  diagram run.");
    await code.create("Reverted.v", text);
    await code.clickLine("Reverted.v", "Context (p");
    await code.page.keyboard.insertText(`\n${lemma("fresh", "  diagram run.").trimEnd()}`);
    await eventually(async () => assert.equal(await code.lens("Reverted.v", "Edit diagram").count(), 2));
    await code.clickLens("Reverted.v", 0);
    const panel = await Panel.of(code, "fresh");
    await pasteSquares(panel);
    await code.clickLine("Reverted.v", "Local Open");
    await code.command("File: Revert File");
    await eventually(async () => assert.equal(await code.text("Reverted.v"), text));
    await panel.leaveBy("Finish");
    await code.notification("its goal is no longer in Reverted.v").waitFor();
    assert.equal(await code.text("Reverted.v"), text);
  });

  it("writes nothing once an earlier tactic has changed the goal", async () => {
    const panel = await Panel.edit(code, "Changed.v", squares("  idtac.\n  diagram run."));
    await pasteSquares(panel);
    await code.clickLine("Changed.v", "idtac.");
    await code.page.keyboard.insertText(" clear Left.");
    await panel.leaveBy("Finish");
    await code.notification("its goal is no longer in Changed.v").waitFor();
    await code.shows("Changed.v", /diagram run\.\n/);
  });

  it("follows a file that is renamed", async () => {
    const panel = await Panel.edit(code, "Before.v", squares("  diagram run."));
    await pasteSquares(panel);
    await code.clickLine("Before.v", "Local Open");
    await code.command("File: Reveal Active File in Explorer View");
    await code.page.locator(".explorer-folders-view .monaco-list-row.focused", { hasText: "Before.v" }).press("F2");
    const name = code.page.locator(".explorer-folders-view input");
    await name.fill("After.v");
    await name.press("Enter");
    await code.tab("After.v").waitFor();
    await code.command("View: Toggle Primary Side Bar Visibility");
    await panel.leaveBy("Finish");
    await code.shows("After.v", /diagram run "Before\.pasting\.diag"/);
    await code.compiles("After.v");
  });

  it("gives each bullet of a lemma its own file", async () => {
    const both = `Lemma both (Left : f · q = p · h) (Right : g · r = q · k) :
  (f · g · r = f · q · k) × (f · q · k = p · h · k).
Proof.
  split.
  - diagram solve.
  - diagram solve.
Qed.
`;
    const first = await Panel.edit(code, "Bullets.v", UNIMATH + IMPORT + CONTEXT + both);
    await first.rewrite(["g", "r"], "Right");
    await code.clickLens("Bullets.v", 1);
    const second = await eventually(async () => {
      const panel = await Panel.of(code);
      assert.notEqual(panel.frame, first.frame);
      return panel;
    });
    await second.rewrite(["f", "q"], "Left");
    await second.hasProved();
    await second.leaveBy("Finish");
    await code.command("Notifications: Clear All Notifications");
    await first.leaveBy("Finish");
    await code.shows("Bullets.v", /- diagram run "Bullets\.both\.diag"\.\n {2}- diagram run "Bullets\.both\.2\.diag"/);
    await code.compiles("Bullets.v");
  });
}
