/** A proof that is written before tactics which are there already. */
import assert from "node:assert/strict";
import { it } from "node:test";
import { Panel } from "../panel";
import { CONTEXT, IMPORT, LEFT, RIGHT, UNIMATH, lemma, pasteSquares, squares } from "../squares";
import type { Workbench } from "../workbench";

const BY_HAND = `  rewrite <- assoc, Right.
  (* now the left square *)
  rewrite assoc, Left.
  apply idpath.`;

const byHand = UNIMATH + CONTEXT + lemma("pasting", BY_HAND);

const twoGoals = (proof: string): string => `${UNIMATH}${CONTEXT}Goal (identity a · f = f) × unit.
Proof.
  split.
${proof}
Qed.
`;

export function superseded(code: Workbench): void {
  /** Asserts which tactics the dialog quotes and which buttons it has, and presses one. */
  async function answer(quoted: RegExp, buttons: readonly string[], pressed: string): Promise<void> {
    const dialog = code.page.locator(".monaco-dialog-box", { hasText: "Replace the tactics that follow?" });
    assert.match(await dialog.locator(".dialog-message-detail").innerText(), quoted);
    assert.deepEqual((await dialog.locator(".dialog-buttons .monaco-button").allInnerTexts()).sort(), buttons);
    await code.screenshot(`dialog-${buttons.join("-")}`);
    await dialog.getByRole("button", { name: pressed }).click();
  }

  async function runAt(name: string, text: string, line: string, command: string): Promise<void> {
    await code.create(name, text);
    await code.clickLine(name, line);
    await code.command(`Diagram: ${command}`);
  }

  it("replaces the tactics of a proof from before its first word, as one undoable edit", async () => {
    await runAt("Replaced.v", byHand, "f · g · r = p · h · k.", "Solve Diagram Here");
    await answer(
      /^rewrite <- assoc, Right\.\s+rewrite assoc, Left\.\s+apply idpath\.$/,
      ["Cancel", "Replace"],
      "Replace",
    );
    await code.shows("Replaced.v", /Proof\.\n.*Right\.\n {2}apply assoc\.\n {2}\(\* now the left square \*\)\nQed/);
    await code.compiles("Replaced.v");
    await code.clickLine("Replaced.v", "Qed.");
    await code.page.keyboard.press("ControlOrMeta+Z");
    await code.shows("Replaced.v", /Proof\.\n {2}rewrite <- assoc, Right\.[^]*apply idpath/);
  });

  it("writes nothing if the tactics are to stay", async () => {
    await runAt("Stay.v", byHand, "Proof.", "Solve Diagram Here");
    await answer(/apply idpath\.$/, ["Cancel", "Replace"], "Cancel");
    await code.notification("The plain proof was not written").waitFor();
    await code.save("Stay.v");
    assert.equal(code.read("Stay.v"), byHand);
  });

  it("keeps the tactics of the next goal", async () => {
    const text = twoGoals("  rewrite id_left.\n  apply idpath.\n  exact tt.").replaceAll("\n", "\r\n");
    await runAt("Next.v", text, "split.", "Solve Diagram Here");
    await answer(/^rewrite id_left\.\s+apply idpath\.$/, ["Cancel", "Replace"], "Replace");
    await code.shows("Next.v", /split\.\n {2}(apply|exact) .*id_left.*\n {2}exact tt\.\nQed/);
    await code.compiles("Next.v");
  });

  it("asks nothing if the tactics that follow are for the next goal", async () => {
    await runAt("Unasked.v", twoGoals("  exact tt."), "split.", "Solve Diagram Here");
    await code.shows("Unasked.v", /id_left.*\n {2}exact tt\.\nQed/);
    await code.compiles("Unasked.v");
  });

  it("replaces the tactics at Finish, and adds the import", async () => {
    await runAt("Finished.v", byHand, "Proof.", "Edit Diagram at the Cursor");
    const panel = await Panel.of(code, "pasting");
    await pasteSquares(panel);
    await panel.button("Finish").click();
    await answer(/apply idpath\.$/, ["Cancel", "Replace"], "Replace");
    await code.shows("Finished.v", /diagram run "Finished\.pasting\.diag"\.\n {2}\(\* now the left square \*\)\nQed/);
    await code.compiles("Finished.v");
    assert(code.read("Finished.v").startsWith(UNIMATH + IMPORT));
  });

  it("offers to drop the tactic of a face that the script has come to prove", async () => {
    code.write({ "grown.diag": `version 1\n${RIGHT}\n${LEFT}\nsucceed\n` });
    const panel = await Panel.edit(code, "Grown.v", squares('  diagram run "grown.diag".\n  exact Left.'));
    await panel.button("Finish").click();
    await answer(/^exact Left\.$/, ["Cancel", "Keep Them", "Replace"], "Replace");
    await code.shows("Grown.v", /"grown\.diag"\.\nQed/);
    await code.compiles("Grown.v");
  });

  it("does not put a script that leaves a face open before tactics that close the goal", async () => {
    const text = squares("  rewrite <- assoc, Right, assoc, Left; apply idpath.");
    code.write({ "Open.pasting.diag": `version 1\n${RIGHT}\nsucceed\n` });
    await runAt("Open.v", text, "Proof.", "Edit Diagram at the Cursor");
    const panel = await Panel.of(code, "pasting");
    await panel.isReady();
    await panel.button("Finish").click();
    await panel.button("Finish anyway").click();
    await code
      .notification(/leaves other goals.*was not written\. Its steps are saved in Open\.pasting\.diag/)
      .waitFor();
    await code.save("Open.v");
    assert.equal(code.read("Open.v"), text);
  });
}
