/** Each fault ends in a message that names it. After each test, the suite checks that no process or socket is left. */
import assert from "node:assert/strict";
import { utimesSync } from "node:fs";
import { join } from "node:path";
import { it } from "node:test";
import { RECORD } from "../../adapters/own";
import { coqc, UNIMATH_FLAGS } from "../../support/coq";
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

  it("takes no other Coq for the one in a wrong coqDirectory", async () => {
    await code.configure({ "commutativeDiagrams.coqDirectory": code.workspace });
    await refuses("Elsewhere.v", squares("  diagram run."), /coqDirectory is .* no rocq or coqc/).finally(() =>
      code.configure({}),
    );
  });

  it("says to build when a required file has changed", async () => {
    code.write({ "stale/_CoqProject": `-Q . Stale -arg "${UNIMATH_FLAGS.join(" ")}"`, "stale/Old.v": "" });
    await coqc(join(code.workspace, "stale"), "Old.v", { flags: [...UNIMATH_FLAGS, "-Q", ".", "Stale"] });
    // Two writes in one tick of the file system's clock have the same time.
    utimesSync(join(code.workspace, "stale", "Old.vo"), 0, 0);
    code.write({ "stale/Old.v": "Definition new := Set." });
    await refuses(
      "stale/User.v",
      `Require Import Stale.Old. ${squares("  pose new.\n  diagram run.")}`,
      /Old\.v has changed since it was compiled/,
    );
  });

  it("says that a goal is no equation", () =>
    refuses("Unit.v", squares("  assert unit.\n  diagram run."), /Unit\.v:13:3: .*equation/));

  it("offers to declare a category that the goal is about", async () => {
    const goal = "Goal forall C a (f : arr C a a), comp C _ _ _ f (id C a) = f.\nProof.\n  diagram run.";
    await code.create("Undeclared.v", `${RECORD}${goal}`);
    await code.clickLens("Undeclared.v");
    await code.notification("Diagram Infer").getByRole("button", { name: "Declare the Category" }).click();
    await code.shows("Undeclared.v", /Import Core\.\n[^]*\nDiagram Infer Category comp\.\nGoal /);
  });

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
