import assert from "node:assert/strict";
import { it } from "node:test";
import { ASSOCIATIVITY, LEFT_UNIT, provingInAdjunction } from "../../strict/adjunction";
import { Panel } from "../panel";
import type { Workbench } from "../workbench";

export function strings(code: Workbench): void {
  it("previews two laws of an adjunction's monad as string diagrams, and proves them by pointing", async () => {
    const name = "Monad.v";
    await code.create(name, provingInAdjunction(`(${LEFT_UNIT}) × (${ASSOCIATIVITY})`, "all: idtac", "Admitted"));
    await code.clickLine(name, "Proof.");
    await code.command("Diagram: Open the Preview");
    const panel = await Panel.of(code);
    await panel.thing("box", "η").waitFor({ state: "attached" });
    await panel.isReady();
    await panel.button("Edit").click();
    await panel.frame.locator('.editor[data-mode="edit"]').waitFor();
    await panel.isReady();
    assert.equal((await panel.openFaces()).length, 2);

    const rewrite = async (boxes: string[], suggestion: string) => {
      await panel.rest();
      for (const box of boxes) {
        const { x, y, width, height } = await panel.thing("box", box).first().boundingBox();
        await code.page.mouse.click(x + width / 2, y + height / 2);
      }
      await panel.take(suggestion);
    };
    await rewrite(["μ"], "by definition");
    await rewrite(["η", "ε"], "zig");
    for (let count = 0; count < 4; count++) await rewrite(["μ"], "by definition");
    await panel.hasProved();
    await panel.button("Finish").click();
    await code.shows(name, /diagram run "Monad\.law\.diag"/);
    await code.save(name);
    code.write({ [name]: code.read(name).replace("Admitted", "Qed") });
    await code.compiles(name);
  });
}
