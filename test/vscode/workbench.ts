/** What a user does in VS Code, outside our panel. Each step waits on a condition, never for a time. */
import assert from "node:assert/strict";
import { randomUUID } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, readdirSync, rmSync } from "node:fs";
import { basename, join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import type { Frame, Locator, Page } from "playwright-core";
import { packageRoot } from "../../engine/install/package";
import { type Environment, run } from "../../engine/install/programs";
import { type Files, coqc, temporaryDirectory, writeFiles } from "../support/coq";
import { PATIENCE_MS, type Running, launch } from "./launch";

const SETTINGS = {
  "workbench.startupEditor": "none",
  "workbench.colorTheme": "Default Light Modern",
  "workbench.editor.enablePreview": false,
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "workbench.welcomePage.walkthroughs.openOnInstall": false,
  "workbench.reduceMotion": "on",
  "chat.disableAIFeatures": true,
  "editor.autoClosingBrackets": "never",
  "editor.autoClosingQuotes": "never",
  "editor.occurrencesHighlight": "off",
  "editor.minimap.enabled": false,
  "editor.unicodeHighlight.ambiguousCharacters": false,
  "extensions.autoCheckUpdates": false,
  "extensions.ignoreRecommendations": true,
  "files.autoSave": "off",
  "files.simpleDialog.enable": true,
  "git.enabled": false,
  "remote.autoForwardPorts": false,
  "security.workspace.trust.enabled": false,
  "telemetry.telemetryLevel": "off",
  "terminal.integrated.gpuAcceleration": "off",
  "window.dialogStyle": "custom",
};

/** Retries an assertion until it holds. */
export async function eventually<T>(check: () => T | Promise<T>, patience = PATIENCE_MS): Promise<T> {
  for (const deadline = Date.now() + patience; ; await pause(100)) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}

export class Workbench {
  readonly workspace = temporaryDirectory();
  readonly profile = temporaryDirectory();
  /** So that this window's sockets are apart from any other's. */
  readonly runtime = temporaryDirectory();
  private running: Running;

  get page(): Page {
    return this.running.page;
  }

  async start(options: { files: Files; settings?: object; env: Environment }): Promise<void> {
    this.write(options.files);
    const settings = { ...SETTINGS, ...options.settings };
    writeFiles(this.profile, { "data/User/settings.json": JSON.stringify(settings) });
    // The extension gets nothing from the shell in which the tests were started.
    const inherited = Object.entries(process.env).filter(([name]) => !/^(COMDIAG_|COQPATH|ROCQPATH|CI$)/.test(name));
    const env = {
      ...Object.fromEntries(inherited),
      XDG_RUNTIME_DIR: this.runtime,
      XDG_STATE_HOME: join(this.profile, "state"),
      ...options.env,
    };
    this.running = await launch({ workspace: this.workspace, profile: this.profile, env });
    this.page.setDefaultTimeout(PATIENCE_MS);
    await this.page.locator(".explorer-folders-view .monaco-list-row").first().waitFor();
    await this.command("View: Toggle Primary Side Bar Visibility");
  }

  async stop(): Promise<void> {
    await this.running?.stop();
  }

  write(files: Files): void {
    writeFiles(this.workspace, files);
  }

  read(name: string): string {
    return readFileSync(join(this.workspace, name), "utf8");
  }

  has(name: string): boolean {
    return existsSync(join(this.workspace, name));
  }

  remove(name: string): void {
    rmSync(join(this.workspace, name));
  }

  /** Replaces the workspace's settings. A new title for the window tells when VS Code has read them. */
  async configure(settings: object): Promise<void> {
    const title = randomUUID();
    await eventually(async () => {
      this.write({ ".vscode/settings.json": JSON.stringify({ ...settings, "window.title": title }) });
      await eventually(async () => assert.equal(await this.page.title(), title), 5000);
    });
  }

  /** Types into the quick input, and takes the row with this label. Rows come and go while it filters. */
  private async pick(typed: string, label: string): Promise<void> {
    const input = this.page.locator(".quick-input-widget input");
    const row = this.page.locator(".quick-input-list .label-name").getByText(label, { exact: true }).first();
    await eventually(async () => {
      if (!(await input.isVisible())) await this.page.keyboard.press("F1");
      await input.fill(typed, { timeout: 5000 });
      await row.click({ timeout: 5000 }).catch(async (error) => {
        // A command that is enabled later is missing from a palette that is open already.
        await this.page.keyboard.press("Escape");
        throw error;
      });
    });
  }

  command(title: string): Promise<void> {
    return this.pick(`>${title}`, title);
  }

  async open(name: string): Promise<void> {
    await this.pick(join(this.workspace, name), basename(name));
    await this.editor(name).locator(".view-line").first().waitFor();
  }

  create(name: string, text: string): Promise<void> {
    this.write({ [name]: text });
    return this.open(name);
  }

  editor(name: string): Locator {
    return this.page
      .locator(`.editor-instance .monaco-editor[data-uri$="/${encodeURIComponent(basename(name))}"]`)
      .first();
  }

  /** The lines that are on the screen. */
  async text(name: string): Promise<string> {
    const lines = await this.editor(name)
      .locator(".view-lines > .view-line")
      .evaluateAll((all) => all.sort((a, b) => a.offsetTop - b.offsetTop).map((line) => line.textContent));
    return lines.join("\n").replaceAll("\u00a0", " ");
  }

  shows(name: string, expected: RegExp): Promise<void> {
    return eventually(async () => assert.match(await this.text(name), expected));
  }

  /** Leaves the cursor at the end of the first line that holds this text. */
  async clickLine(name: string, text: string): Promise<void> {
    await this.editor(name)
      .locator(".view-line", { hasText: text })
      .first()
      .click({ position: { x: 2, y: 5 } });
    await this.page.keyboard.press("End");
  }

  lens(name: string, title: string): Locator {
    return this.editor(name).locator(".codelens-decoration a", { hasText: title });
  }

  async clickLens(name: string, index = 0): Promise<void> {
    await this.lens(name, "Edit diagram").nth(index).click();
  }

  tab(title: string): Locator {
    return this.page.locator(".tabs-container .tab", { has: this.page.getByText(title, { exact: true }) });
  }

  async closeTab(title: string): Promise<void> {
    await this.tab(title)
      .getByRole("button", { name: /^Close/ })
      .click();
    await this.tab(title).waitFor({ state: "detached" });
  }

  /** Reloads the window, and waits until it is back. */
  async reload(): Promise<void> {
    await Promise.all([this.page.waitForEvent("load"), this.command("Developer: Reload Window")]);
    await this.page.locator(".tabs-container .tab").first().waitFor();
  }

  notification(text: string | RegExp): Locator {
    return this.page.locator(".notification-toast", { hasText: text }).first();
  }

  /** The page inside the one webview that is on the screen. */
  panel(): Promise<Frame> {
    return eventually(async () => {
      const outer = this.page.locator("iframe.webview:visible").contentFrame();
      const frame = await (await outer.locator("#active-frame").elementHandle({ timeout: 5000 })).contentFrame();
      await frame.locator("script[src$='webview.js']").waitFor({ state: "attached", timeout: 5000 });
      return frame;
    });
  }

  async save(name: string): Promise<void> {
    await this.command("File: Save All Files");
    await this.tab(basename(name)).and(this.page.locator(".dirty")).waitFor({ state: "detached" });
  }

  /** Saves, and asserts that `coqc` accepts the file with no window. */
  async compiles(name: string): Promise<void> {
    await this.save(name);
    const { ok, output } = await coqc(this.workspace, name);
    assert(ok, output);
  }

  /** Throws away all that is open, so that the next test starts from an empty window. */
  async clear(): Promise<void> {
    const tabs = this.page.locator(".tabs-container .tab");
    const discard = this.page.getByRole("button", { name: "Don't Save" });
    await this.page.keyboard.press("Escape");
    await this.command("View: Close All Editors");
    await eventually(async () => {
      if (await discard.isVisible()) await discard.click();
      assert.equal(await tabs.count(), 0);
    });
    if (await this.notification("").isVisible()) await this.command("Notifications: Clear All Notifications");
  }

  /** The Coqs and engines that the extension has running. */
  async processes(): Promise<{ pid: number; name: "coq" | "engine" }[]> {
    const { stdout } = await run("ps", ["-A", "-ww", "-o", "pid=,args="]);
    return stdout.split("\n").flatMap((line) => {
      if (line.includes(`-topfile ${this.workspace}`)) return [{ pid: parseInt(line), name: "coq" }];
      return line.includes(this.profile) && line.endsWith("engine.js") ? [{ pid: parseInt(line), name: "engine" }] : [];
    });
  }

  /** The unsaved texts that VS Code would restore. code-server and the desktop keep them in different folders. */
  backups(): string[] {
    return [join(this.profile, "data", "User", "Backups"), join(this.profile, "data", "Backups")]
      .filter((folder) => existsSync(folder))
      .flatMap((folder) => readdirSync(folder, { recursive: true, withFileTypes: true }))
      .flatMap((entry) => (entry.isFile() ? [readFileSync(join(entry.parentPath, entry.name), "utf8")] : []));
  }

  sockets(): string[] {
    return readdirSync(this.runtime, { recursive: true, encoding: "utf8" })
      .filter((name) => /^commutative-diagrams.*\.sock$/.test(name))
      .map((name) => join(this.runtime, name));
  }

  /** No process of ours runs, and the only socket is the window's own. */
  isQuiet(): Promise<void> {
    return eventually(async () => assert.deepEqual([await this.processes(), this.sockets().length], [[], 1]));
  }

  async screenshot(name: string): Promise<void> {
    const directory = join(packageRoot, "out", "screenshots");
    mkdirSync(directory, { recursive: true });
    await this.page.screenshot({ path: join(directory, `${name}.png`) });
  }
}
