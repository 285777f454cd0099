/** A Coq that the extension did not start finds the window. */
import assert from "node:assert/strict";
import { it } from "node:test";
import { coqc } from "../../support/coq";
import { Panel } from "../panel";
import { RIGHT, pasteSquares, squares } from "../squares";
import type { Workbench } from "../workbench";

export const compileOutside = (code: Workbench, name: string) =>
  coqc(code.workspace, name, {
    env: {
      COMDIAG_UI: "vscode",
      XDG_RUNTIME_DIR: code.runtime,
      XDG_STATE_HOME: code.profile,
      CI: undefined,
      COMDIAG_WINDOW: undefined,
    },
  });

export function external(code: Workbench): void {
  it("opens for a coqc in the workspace, which goes on after Finish", async () => {
    code.write({ "Outside.v": squares('  diagram run "outside.diag".') });
    const compilation = compileOutside(code, "Outside.v");
    const panel = await Panel.of(code);
    await pasteSquares(panel);
    await panel.leaveBy("Finish");
    const { ok, output } = await compilation;
    assert(ok, output);
    assert.match(output, /waiting for you .* in VS Code/);
    await code.compiles("Outside.v");
  });

  it("fails that coqc when the panel is closed, and keeps the work", async () => {
    code.write({ "Left.v": squares('  diagram run "left.diag".') });
    const compilation = compileOutside(code, "Left.v");
    await (await Panel.of(code)).rewrite(["g", "r"], "Right");
    await code.closeTab("Diagram: pasting");
    assert.match((await compilation).stderr, /cancelled/);
    assert(code.read("left.diag").includes(RIGHT));
  });
}
