import assert from "node:assert/strict";
import { it } from "node:test";
import { Panel } from "../panel";
import { CONTEXT, UNIMATH, pasteSquares } from "../squares";
import { type Workbench, eventually } from "../workbench";

/** It does not import the plugin. `Redirect` leaves a file each time that Coq executes it. */
const FILE = `${UNIMATH + CONTEXT}Redirect "executed" Check C.
Lemma pasting (Left : f · q = p · h) (Right : g · r = q · k) :
  f · g · r = p · h · k.
Proof.
Admitted.
Lemma other (u v : a --> c) : f · g = u -> u = v.
Proof.
  intro Triangle.
Admitted.
Lemma no_diagram : nat.
Admitted.
`;

export function preview(code: Workbench): void {
  async function start(name) {
    await code.create(name, FILE);
    await code.clickLine(name, "Proof.");
    await code.command("Diagram: Open the Preview");
    const panel = await Panel.of(code);
    await panel.shows("r");
    return panel;
  }

  it("follows the cursor with one Coq, which executes only what changed", async () => {
    const panel = await start("Follow.v");
    const coqs = async () => (await code.processes()).filter(({ name }) => name === "coq");
    const first = await coqs();
    code.remove("executed.out");

    await code.clickLine("Follow.v", "intro Triangle");
    await panel.shows("v");
    await code.page.keyboard.insertText(" oups.");
    await panel.says(/Follow\.v:14:19: The reference oups was not found/);
    await code.clickLine("Follow.v", "Lemma no_diagram");
    await panel.says(/equation/);
    await code.clickLine("Follow.v", "Admitted.");
    await panel.says("Put the cursor in a proof.");
    assert.equal(await panel.frame.locator("h1").textContent(), "Commutative Diagrams");
    assert.equal(await panel.frame.locator(".goal").textContent(), "");
    assert.equal(await panel.frame.locator("[data-kind]").count(), 0);
    assert(!(await panel.button("Edit").isVisible()));
    await code.command("Diagram: Copy as tikz-cd");
    await panel.problem.getByText("there is no diagram here").waitFor();
    await code.clickLine("Follow.v", "Proof.");
    await panel.shows("r");
    assert.deepEqual(await coqs(), first);
    assert(!code.has("executed.out"));
  });

  it("does not stay stuck in a tactic that never ends", async () => {
    const panel = await start("Stuck.v");
    await code.page.keyboard.insertText(" do 1000000 do 1000000 idtac.");
    await panel.says("Running Coq");
    await code.clickLine("Stuck.v", "intro Triangle");
    await code.clickLine("Stuck.v", "f · g · r");
    await code.page.keyboard.insertText(" idtac.");
    await panel.shows("r");
  });

  it("stays on its goal while pinned, and one click edits that goal", async () => {
    const panel = await start("Pinned.v");
    await panel.button("Pin").click();
    await code.clickLine("Pinned.v", "intro Triangle");
    await panel.button("Edit").click();
    // From the click on, the picture is either covered or the editor's.
    const ready = '.editor[data-mode="edit"], .overlay:not([hidden])';
    assert(await panel.frame.evaluate((selector) => document.querySelector(selector) !== null, ready));
    await pasteSquares(panel);
    await panel.button("Finish").click();
    await code.shows(
      "Pinned.v",
      /Import Loader\.[^]*k\.\nProof\.\n {2}diagram run "Pinned\.pasting\.diag"\.\nAdmitted/,
    );

    await code.tab("Diagram Preview").waitFor();
    await panel.button("Unpin").click();
    await code.clickLine("Pinned.v", "intro Triangle");
    await eventually(() => panel.shows("v"));
  });

  it("says why there is no picture after the last tactic", async () => {
    const panel = await start("Closed_goal.v");
    await code.page.keyboard.insertText(" rewrite <- assoc, Right, assoc, Left. apply idpath.");
    await panel.says("the tactics before this place have closed it");
  });

  it("keeps its pin when the window is reloaded", async () => {
    const panel = await start("Kept.v");
    await panel.button("Pin").click();
    await panel.button("Unpin").waitFor();
    await code.clickLine("Kept.v", "intro Triangle");
    await code.reload();
    const again = await Panel.of(code, "pasting");
    await again.button("Unpin").waitFor();
  });
}
