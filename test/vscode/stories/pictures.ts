/** The exports, from the palette to the clipboard or a file. */
import assert from "node:assert/strict";
import { it } from "node:test";
import { Panel } from "../panel";
import { squares } from "../squares";
import { type Workbench, eventually } from "../workbench";

export function pictures(code: Workbench): void {
  it("copies and saves the picture in each form", async () => {
    await Panel.edit(code, "Picture.v", squares("  diagram run."));
    const forms = {
      SVG: /^(<\?xml.*\s*)?<svg/,
      "tikz-cd": /\\begin\{tikzcd\}/,
      "a quiver Link": /^https:\/\/q\.uiver\.app/,
    };
    for (const [form, expected] of Object.entries(forms)) {
      await code.command(`Diagram: Copy as ${form}`);
      await eventually(async () =>
        assert.match(await code.page.evaluate(() => navigator.clipboard.readText()), expected),
      );
    }

    await code.command("Diagram: Copy as PNG");
    const widthOnClipboard = async () => {
      const [item] = await navigator.clipboard.read();
      return (await createImageBitmap(await item.getType("image/png"))).width;
    };
    await eventually(async () => assert((await code.page.evaluate(widthOnClipboard)) > 300));

    for (const [form, name, expected] of [
      ["SVG", "pasting.svg", /<\/svg>/],
      ["tikz-cd", "pasting.tex", /\\end\{tikzcd\}/],
      ["PNG", "pasting.png", /^.PNG\r\n[^]*IEND/],
    ] as const) {
      await code.command(`Diagram: Export as ${form}`);
      await eventually(async () =>
        assert((await code.page.locator(".quick-input-widget input").inputValue()).endsWith(name)),
      );
      await code.page.locator(".quick-input-widget").getByRole("button", { name: "OK" }).click();
      await eventually(() => assert.match(code.read(name), expected));
    }
  });
}
