/** Each fault ends in a message that names it. After each test, the suite checks that no process or socket is left. */
import assert from "node:assert/strict";
import { it } from "node:test";
import { Panel } from "../panel";
import { RIGHT, squares } from "../squares";
import type { Workbench } from "../workbench";

export function faults(code: Workbench): void {
  async function refuses(name, text, message) {
    await code.create(name, text);
    await code.clickLens(name);
    await code.notification(message).waitFor();
    await code.isQuiet();
  }

  it("locates an error of Coq's", async () => {
    await refuses("Wrong.v", squares("  (* é *) exact oups.\n  diagram run."), /Wrong\.v:12:17: The reference oups/);
    await code.editor("Wrong.v").locator(".squiggly-error").waitFor();
  });

  it("locates an error in the project file", () => {
    code.write({ "bad/_CoqProject": "-Q . Bad\n-noinit" });
    return refuses("bad/A.v", squares("  diagram run."), /_CoqProject:2:1: .*-arg -noinit/);
  });

  it("says that a goal is no equation", () =>
    refuses("Unit.v", squares("  assert unit.\n  diagram run."), /Unit\.v:13:3: .*equation/));

  it("makes no link of the user's text in a message", async () => {
    await refuses("Link.v", squares('  fail "[here](command:noop)".\n  diagram run.'), "command:noop");
    assert.equal(await code.notification("command:noop").locator(".notification-list-item-message a").count(), 0);
  });

  it("can be cancelled while Coq is busy", async () => {
    await code.create("Busy.v", squares("  do 1000000 do 1000000 idtac.\n  diagram run."));
    await code.clickLens("Busy.v");
    await (await Panel.of(code)).says("sentence 10 of 10");
    await code.notification("Running Coq").getByRole("button", { name: "Cancel" }).click();
    await code.isQuiet();
  });

  for (const victim of ["coq", "engine"]) {
    it(`loses no step when the ${victim} process is killed`, async () => {
      const name = `Killed_${victim}.v`;
      const panel = await Panel.edit(code, name, squares("  diagram run."));
      await panel.rewrite(["g", "r"], "Right");
      process.kill((await code.processes()).find(({ name }) => name === victim).pid, "SIGKILL");
      await code.notification(victim === "coq" ? "ended by SIGKILL" : "engine").waitFor();
      await code.isQuiet();
      await code.clickLens(name);
      await (await Panel.of(code)).getsBack(RIGHT);
    });
  }
}
