/** `.diag` files as documents, alone and beside their picture. */
import assert from "node:assert/strict";
import { it } from "node:test";
import { Panel } from "../panel";
import { LEFT, RIGHT, squares } from "../squares";
import { type Workbench, eventually } from "../workbench";

export function scripts(code: Workbench): void {
  const completions = () => code.page.locator(".suggest-widget .monaco-list-row");
  const hover = () => code.page.locator(".monaco-hover:visible");
  const executedLines = (name) => code.editor(name).locator(".view-overlays [class*=TextEditorDecorationType]");

  async function hoverOver(name, text) {
    await code.editor(name).locator(".view-line").getByText(text, { exact: true }).first().click();
    await code.command("Show or Focus Hover");
  }

  it("highlights, checks, completes and explains a script with no Coq", async () => {
    await code.create("alone.diag", `# mine\n${RIGHT}\nsovle Goal-0\n`);
    await eventually(async () => {
      const colour = (text) =>
        code.editor("alone.diag").getByText(text, { exact: true }).getAttribute("class", { timeout: 5000 });
      assert.equal(new Set(await Promise.all(["rewrite", '"Right"', "# mine"].map(colour))).size, 3);
    });
    await hoverOver("alone.diag", "sovle");
    await hover().getByText('Did you mean "solve"?').waitFor();
    await code.page.keyboard.press("Escape");
    await hoverOver("alone.diag", "rewrite");
    await hover().getByText("Replaces a path").waitFor();
    await code.page.keyboard.press("Escape");
    await code.clickLine("alone.diag", "sovle");
    await code.page.keyboard.type("\ndeco");
    await completions().filter({ hasText: "decompose" }).waitFor();
    assert.deepEqual(await code.processes(), []);
  });

  it("keeps the script and the picture in step, both ways", async () => {
    code.write({ "both.diag": "version 1\r\n# mine\r\n" });
    const panel = await Panel.edit(code, "Both.v", squares('  diagram run "both.diag".'));
    await code.command("Diagram: Open the Script");
    await panel.rewrite(["g", "r"], "Right");
    await code.shows("both.diag", new RegExp(RIGHT));

    await code.clickLine("both.diag", "Right");
    await code.page.keyboard.insertText(`\n${LEFT.replace("Left", "Lef")}`);
    await code.editor("both.diag").locator(".squiggly-error").waitFor();
    await code.page.keyboard.press("ArrowLeft");
    await code.page.keyboard.press("Control+Space");
    await completions().filter({ hasText: "Left" }).first().waitFor();
    await code.page.keyboard.press("Escape");
    await code.page.keyboard.insertText("t");
    await panel.hasProved();
    await eventually(async () => assert.equal(await executedLines("both.diag").count(), 4));

    await hoverOver("both.diag", '"Right"');
    await hover().getByText("g · r = q · k").waitFor();
    await code.page.keyboard.press("Escape");
    await eventually(async () => assert.deepEqual(await panel.steps(), [RIGHT]));
    await code.clickLine("both.diag", "Left");
    await panel.hasProved();

    await panel.leaveBy("Finish");
    await code.tab("both.diag").and(code.page.locator(":not(.dirty)")).waitFor();
    assert(code.read("both.diag").startsWith(["version 1", "# mine", RIGHT, LEFT, "succeed"].join("\r\n")));
    await code.compiles("Both.v");
  });

  it("gives an inline script a document too", async () => {
    const panel = await Panel.edit(code, "Draft.v", squares(`  diagram exec "${RIGHT.replaceAll('"', '""')}".`));
    await panel.button("Open as text").click();
    await code.clickLine("pasting.diag", "Right");
    await code.page.keyboard.insertText(`\n${LEFT}`);
    await panel.hasProved();
    await panel.leaveBy("Finish");
    await code.tab("pasting.diag").waitFor({ state: "detached" });
    await code.compiles("Draft.v");
  });
}
