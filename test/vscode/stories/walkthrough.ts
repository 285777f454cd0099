import { it } from "node:test";
import { Panel } from "../panel";
import { pasteSquares } from "../squares";
import type { Workbench } from "../workbench";

export function walkthrough(code: Workbench): void {
  it("follows the walkthrough", async () => {
    await code.command("Welcome: Open Walkthrough...");
    await code.page.locator(".quick-input-list").getByText("Prove a Diagram in Coq").click();
    await code.page.getByText("Open a goal as a diagram").click();
    await code.page.getByRole("button", { name: "Open the Proof" }).click();
    await code.editor("FirstProof.v").waitFor();
    await code.page.getByText("two squares commute").waitFor();
    await code.clickLens("FirstProof.v");
    const ticked = (step) => code.page.locator(`.codicon.complete[data-done-step-id$="#${step}"]`).waitFor();
    await ticked("open");
    const panel = await Panel.of(code);
    await pasteSquares(panel);
    await code.screenshot("walkthrough-rewrite");
    await panel.leaveBy("Finish");
    await code.shows("FirstProof.v", /diagram run "FirstProof\.rectangle\.diag"\./);
    await ticked("rewrite");
    await ticked("finish");

    await code.page.getByText("Preview your own goals").click();
    await code.page.getByRole("button", { name: "Open the Preview", exact: true }).first().click();
    await code.tab("Diagram Preview").waitFor();
    await code.clickLine("FirstProof.v", "Proof.");
    await (await Panel.of(code, "rectangle")).shows("r");
  });
}
