/** What a user does in the editor, with real mouse and key events. It drives a browser's page and VS Code's frame alike. */
import assert from "node:assert/strict";
import type { Frame, FrameLocator, Locator, Page } from "playwright-core";

type Kind = "node" | "arrow" | "face" | "box";

export class User {
  constructor(
    readonly page: Page,
    readonly root: Page | Frame | FrameLocator = page,
  ) {}

  /** The element that mirrors a thing on the canvas. */
  thing(kind: Kind, name: string): Locator {
    return this.root.locator(`[data-kind="${kind}"][aria-label=${JSON.stringify(name)}]`);
  }

  button(name: string): Locator {
    return this.root.getByRole("button", { name, exact: true });
  }

  async where(kind: Kind, name: string): Promise<{ x: number; y: number }> {
    const box = (await this.thing(kind, name).boundingBox()) ?? assert.fail(`${name} has no place`);
    return { x: box.x + box.width / 2, y: box.y + box.height / 2 };
  }

  async click(kind: Kind, name: string): Promise<void> {
    const { x, y } = await this.where(kind, name);
    await this.page.mouse.click(x, y);
  }

  async selectPath(...arrows: string[]): Promise<void> {
    for (const arrow of arrows) await this.click("arrow", arrow);
  }

  async holding(key: string, work: () => Promise<void>): Promise<void> {
    await this.page.keyboard.down(key);
    await work();
    await this.page.keyboard.up(key);
  }

  async drag(from: { x: number; y: number }, to: { x: number; y: number }): Promise<void> {
    const { mouse } = this.page;
    await mouse.move(from.x, from.y);
    await mouse.down();
    await mouse.move(to.x, to.y, { steps: 6 });
    await mouse.up();
  }

  /** Draws a loop around a rectangle. */
  async lasso(from: { x: number; y: number }, to: { x: number; y: number }): Promise<void> {
    const { mouse } = this.page;
    await mouse.move(from.x, from.y);
    await mouse.down();
    for (const { x, y } of [{ x: to.x, y: from.y }, to, { x: from.x, y: to.y }]) await mouse.move(x, y, { steps: 3 });
    await mouse.up();
  }

  suggestion(text: string | RegExp): Locator {
    return this.root
      .getByRole("listbox", { name: "Suggestions" })
      .getByRole("option")
      .filter({ hasText: text })
      .first();
  }

  /** Does something that changes the proof, and waits until the picture shows it. */
  async step(work: () => Promise<unknown>): Promise<void> {
    const before = await this.root.locator(".editor").getAttribute("data-revision");
    await work();
    const changed = this.root.locator(`.editor:not([data-revision="${before}"])`);
    await changed.or(this.problem).first().waitFor();
    assert.deepEqual(await this.problem.allTextContents(), []);
  }

  take(text: string | RegExp): Promise<void> {
    return this.step(() => this.suggestion(text).click());
  }

  press(name: string): Promise<void> {
    return this.step(() => this.button(name).click());
  }

  /** Answers the prompt that is open. */
  async type(text: string): Promise<void> {
    await this.root.locator(".prompt input:focus").waitFor();
    await this.page.keyboard.type(text);
    await this.page.keyboard.press("Enter");
  }

  async choose(action: string): Promise<void> {
    await this.button("More").click();
    await this.root.getByRole("menuitem", { name: action, exact: true }).click();
  }

  get problem(): Locator {
    return this.root.locator(".problem:visible");
  }

  /** The lines of the script that have run. */
  steps(): Promise<string[]> {
    return this.root.locator('.script [data-state="executed"]').allTextContents();
  }

  openFaces(): Promise<string[]> {
    return this.root.getByRole("group", { name: "Open faces" }).locator(".detail").allTextContents();
  }

  /** The names of what is selected on the canvas. */
  selected(): Promise<string[]> {
    const pressed = this.root.locator('[data-kind][aria-pressed="true"]');
    return pressed.evaluateAll((things) => things.map((thing) => thing.ariaLabel ?? "").sort());
  }

  /** Waits until the picture has come to rest. */
  async rest(): Promise<void> {
    await this.root.locator('.editor[aria-busy="false"] .canvas:not([data-moving])').waitFor();
  }
}
