/** A user of the editor's panel, inside VS Code. */
import assert from "node:assert/strict";
import type { Frame } from "playwright-core";
import { User } from "../webview/user";
import { type Workbench, eventually } from "./workbench";

export class Panel extends User {
  constructor(
    private readonly code: Workbench,
    readonly frame: Frame,
  ) {
    super(code.page, frame);
  }

  /** The panel that is on the screen, once it shows the proof of this name, if one is given. */
  static of(code: Workbench, proof?: string): Promise<Panel> {
    return eventually(async () => {
      const frame = await code.panel();
      if (proof !== undefined) assert.equal(await frame.locator("h1").textContent({ timeout: 5000 }), proof);
      return new Panel(code, frame);
    });
  }

  /** Makes a file, and clicks its first lens. */
  static async edit(code: Workbench, name: string, text: string): Promise<Panel> {
    await code.create(name, text);
    await code.clickLens(name);
    const panel = await Panel.of(code);
    await panel.isReady();
    return panel;
  }

  /** There is a picture, at rest, and nothing of ours covers it. */
  async isReady(): Promise<void> {
    await this.frame.locator("[data-kind=node], [data-kind=box]").first().waitFor({ state: "attached" });
    await this.frame.locator(".overlay").waitFor({ state: "hidden" });
    await this.code.notification("Running Coq").waitFor({ state: "hidden" });
    await this.rest();
  }

  async shows(arrow: string): Promise<void> {
    await this.thing("arrow", arrow).waitFor({ state: "attached" });
    await this.isReady();
  }

  says(status: string | RegExp): Promise<void> {
    return this.frame.locator(".overlay", { hasText: status }).waitFor();
  }

  /** The line is in the script, executed or not. */
  lists(line: string): Promise<void> {
    return this.frame.getByRole("list", { name: "Script" }).getByText(line).waitFor();
  }

  /** The line is in the script, or comes back from the journal if there was no time to save it. */
  async getsBack(line: string): Promise<void> {
    await this.isReady();
    const listed = this.frame.getByRole("list", { name: "Script" }).getByText(line);
    await eventually(async () => {
      if (!(await listed.isVisible())) await this.button("Restore").click({ timeout: 1000 });
      await listed.waitFor({ timeout: 5000 });
    });
  }

  /** Clicks the path's arrows on the canvas, then the suggestion. */
  async rewrite(path: readonly string[], suggestion: string | RegExp): Promise<void> {
    await this.isReady();
    await this.selectPath(...path);
    await eventually(async () => assert.deepEqual(await this.selected(), path.toSorted()));
    await this.take(suggestion);
  }

  hasProved(): Promise<void> {
    return this.frame.getByText("Every face is closed").waitFor();
  }

  /** Presses a button that closes the panel. */
  async leaveBy(button: "Finish" | "Cancel"): Promise<void> {
    await this.isReady();
    await this.button(button).click();
    await eventually(() => assert(this.frame.isDetached()));
  }
}
