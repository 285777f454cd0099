/** Three textbook proofs, by mouse and keyboard alone. Each file in `proofs/` holds the plain tactic proof. */
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { it } from "node:test";
import { isTactic, splitSentences } from "../../../engine/project/sentences";
import { accepts } from "../../support/coq";
import { Panel } from "../panel";
import type { Workbench } from "../workbench";

/** Counts each press of a mouse button or a key that reaches the panel. A chord is one press. */
async function countGestures({ frame }: Panel): Promise<() => Promise<number>> {
  await frame.evaluate(() => {
    globalThis.gestures = 0;
    for (const type of ["pointerdown", "keydown"]) {
      addEventListener(type, ({ key }) => (globalThis.gestures += /^(Control|Shift)$/.test(key) ? 0 : 1), true);
    }
  });
  return () => frame.evaluate(() => globalThis.gestures);
}

/** Swaps the lines that begin with these two binders, and adds an arrow and a hypothesis before all others. */
function disturbed(text: string, binders: readonly [string, string]): string {
  const lines = text.split("\n");
  const [first, i, j] = ["f", ...binders].map((name) => lines.findIndex((line) => line.startsWith(`  (${name} :`)));
  assert(0 < first && first <= i && i < j);
  [lines[i], lines[j]] = [lines[j], lines[i]];
  return lines.toSpliced(first, 0, "  (loop : a --> a) (Idempotent : loop · loop = loop)").join("\n");
}

export function proofs(code: Workbench): void {
  async function proves(
    name: string,
    swapped: [string, string],
    gestures: (panel: Panel) => Promise<void>,
  ): Promise<void> {
    const plain = readFileSync(join(__dirname, "..", "proofs", name), "utf8");
    await accepts(plain);
    const steps = splitSentences(plain).filter(isTactic).length;

    const panel = await Panel.edit(code, name, plain.replace(/Proof\.[^]*Qed/, "Proof.\n  diagram run.\nQed"));
    const count = await countGestures(panel);
    await gestures(panel);
    await panel.hasProved();
    await panel.rest();
    await code.screenshot(name);
    const withFinish = (await count()) + 1;
    await panel.leaveBy("Finish");
    console.log(`${name}: ${withFinish} gestures, for ${steps} tactics`);
    assert(1 < withFinish && withFinish < steps, `${withFinish} gestures for ${steps} steps`);

    await code.shows(name, /diagram run ".*\.diag"/);
    await code.compiles(name);
    code.write({ [name]: disturbed(code.read(name), swapped) });
    await code.compiles(name);
  }

  it("pastes two pullbacks", () =>
    proves("Pullbacks.v", ["Down", "Across"], async (panel) => {
      await panel.click("face", "Goal-0");
      await panel.step(() => code.page.keyboard.press("s"));
      await panel.press("Record as rewrites");
      assert.doesNotMatch((await panel.steps()).join("\n"), /^solve/m);
    }));

  it("shows that an adjoint transpose is unique", () =>
    proves("Transpose.v", ["f", "g"], async (panel) => {
      await panel.rewrite(["# F f"], "Transpose");
      await panel.take("nat_trans_ax");
      await panel.take("triangle_id_left_ad");
    }));

  it("shows that Kleisli composition is associative", () =>
    proves("Kleisli.v", ["f", "h"], async (panel) => {
      await panel.rewrite(["μ T c", "# T h"], "nat_trans_ax");
      await panel.suggestion("closes the face").waitFor();
      await panel.step(() => code.page.keyboard.press("1"));
    }));
}
