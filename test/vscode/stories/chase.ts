import assert from "node:assert/strict";
import { it } from "node:test";
import { proving } from "../../editor/goals";
import { Panel } from "../panel";
import type { Workbench } from "../workbench";

const PASTING = `Require Import UniMath.CategoryTheory.limits.pullbacks.
Lemma pasting (C : category) (a b c x y z : C) (f : a --> b) (g : b --> c) (i : x --> y) (j : y --> z)
  (p : a --> x) (q : b --> y) (r : c --> z) (Left : f · q = p · i) (Right : g · r = q · j)
  (Outer : f · g · r = p · (i · j)) (L : isPullback Left) (R : isPullback Right) : isPullback Outer.`;

export function chase(code: Workbench): void {
  it("pastes two pullbacks by pointing at one cone after the other", async () => {
    const name = "Chase.v";
    const panel = await Panel.edit(code, name, proving(PASTING, "diagram run"));
    await panel.shows("?u");
    const induce = async (first: string[], second: string[], property: string): Promise<void> => {
      await panel.isReady();
      await panel.selectPath(...first);
      await panel.holding("Shift", () => panel.selectPath(...second.slice(0, 1)));
      await panel.selectPath(...second.slice(1));
      await panel.take(`Induced by ${property}`);
    };
    await induce(["h"], ["k", "i"], "R");
    await panel.shows("v");
    await induce(["v"], ["k"], "L");
    await panel.shows("w");
    await panel.take("The wanted arrow");
    for (let left = 2; left > 0; left--) {
      await panel.isReady();
      assert.equal((await panel.openFaces()).length, left);
      await panel.press("Solve");
    }
    await panel.hasProved();
    await panel.leaveBy("Finish");
    await code.shows(name, /diagram run ".*\.diag"/);
    await code.compiles(name);
  });
}
