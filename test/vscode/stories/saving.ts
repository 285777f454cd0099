/** A script that is open beside its picture belongs to VS Code, through reloads, Cancel and Finish. */
import assert from "node:assert/strict";
import { it } from "node:test";
import { Panel } from "../panel";
import { LEFT, RIGHT, SCRIPT, lemma, squares } from "../squares";
import { type Workbench, eventually } from "../workbench";

export function saving(code: Workbench): void {
  const dirty = (name) => code.tab(name).and(code.page.locator(".dirty"));

  async function openWorking(stem: string): Promise<Panel> {
    code.write({ [`${stem}.diag`]: SCRIPT });
    const panel = await Panel.edit(code, `${stem}.v`, squares(`  diagram run "${stem}.diag".`));
    await code.command("Diagram: Open the Script");
    await code.shows(`${stem}.diag`, /succeed/);
    return panel;
  }

  it("leaves unsaved typing to VS Code when the window is reloaded", async () => {
    const panel = await openWorking("Typed");
    await code.clickLine("Typed.diag", "Left");
    await code.page.keyboard.press("Shift+Home");
    await code.page.keyboard.insertText("solve Goal-0");
    await panel.lists("solve Goal-0");
    await eventually(() => assert(code.backups().some((text) => text.includes("solve Goal-0"))));
    await code.reload();

    const again = await Panel.of(code);
    await again.lists("solve Goal-0");
    await again.button("Restore").waitFor({ state: "detached" });
    await code.shows("Typed.diag", /solve Goal-0/);
    assert.equal(code.read("Typed.diag"), SCRIPT);
    await code.clickLine("Typed.diag", "solve");
    await code.page.keyboard.press("ControlOrMeta+S");
    await eventually(() => assert.match(code.read("Typed.diag"), /"Right"\nsolve Goal-0\n/));
    await code.compiles("Typed.v");
  });

  for (const [kind, tactic, name] of [
    ["new", "diagram run", "Tab_new.pasting.diag"],
    ["inline", 'diagram exec ""', "pasting.diag"],
  ]) {
    it(`brings back the tab of a script that is ${kind}`, async () => {
      const panel = await Panel.edit(code, `Tab_${kind}.v`, squares(`  ${tactic}.`));
      await code.command("Diagram: Open the Script");
      await panel.rewrite(["g", "r"], "Right");
      await code.shows(name, /Right/);
      await code.reload();
      const again = await Panel.of(code);
      await again.getsBack(RIGHT);
      await again.rewrite(["f", "q"], "Left");
      await code.shows(name, /Right[^]*Left/);
      await again.leaveBy("Finish");
      await code.notification("no goal is left").waitFor();
      await code.compiles(`Tab_${kind}.v`);
    });
  }

  it("saves the same script wherever the cursor is", async () => {
    const panel = await openWorking("Cursor");
    await code.clickLine("Cursor.diag", "# two squares");
    await code.page.keyboard.insertText(" make one");
    await panel.lists("make one");
    await code.page.keyboard.press("ArrowUp");
    await eventually(async () => assert.deepEqual(await panel.steps(), []));
    await panel.leaveBy("Cancel");
    await eventually(() => assert.equal(code.read("Cursor.diag"), SCRIPT.replace("squares", "squares make one")));
  });

  it("takes back at Cancel what would break a working script", async () => {
    const panel = await openWorking("Undone");
    await panel.press("Undo");
    await panel.press("Shrink");
    await code.shows("Undone.diag", /shrink[^]*#> succeed/);
    await panel.leaveBy("Cancel");
    await code.notification("keeps its working proof").waitFor();
    await dirty("Undone.diag").waitFor({ state: "detached" });
    assert.equal(code.read("Undone.diag"), SCRIPT);
  });

  it("finishes with what was typed a moment before", async () => {
    code.write({ "Quick.diag": `version 1\n${RIGHT}\n` });
    const panel = await Panel.edit(code, "Quick.v", squares('  diagram run "Quick.diag".'));
    await code.command("Diagram: Open the Script");
    await code.clickLine("Quick.diag", "Right");
    await code.page.keyboard.insertText(`\n${LEFT}`);
    await dirty("Quick.diag").waitFor();
    await panel.leaveBy("Finish");
    await code.compiles("Quick.v");
  });

  it("keeps a hidden panel through two reloads", async () => {
    await code.create("Hidden.v", squares("  diagram run.") + lemma("second", "  diagram run."));
    await code.clickLens("Hidden.v", 0);
    await (await Panel.of(code, "pasting")).rewrite(["g", "r"], "Right");
    await code.clickLens("Hidden.v", 1);
    for (let reloads = 0; reloads < 2; reloads++) {
      await (await Panel.of(code, "second")).isReady();
      await code.reload();
    }
    await (await Panel.of(code, "second")).isReady();
    await code.tab("Diagram: pasting").click();
    await (await Panel.of(code, "pasting")).getsBack(RIGHT);
  });
}
