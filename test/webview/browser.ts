/** Opens a goal in a real browser, through the engine's browser mode. */
import assert from "node:assert/strict";
import { type Browser, type BrowserContextOptions, firefox, type Page } from "playwright-core";
import { which } from "../../engine/install/programs";
import { type Compiling, eventually, PATIENCE, startCoqc } from "../editor/compiling";
import { launchChromium } from "../support/chromium";
import { type Files, temporaryDirectory } from "../support/coq";
import { User } from "./user";

/** Chromium, or the system's Firefox if `TEST_BROWSER` is `firefox`. */
export function launchBrowser(): Promise<Browser> {
  return process.env.TEST_BROWSER === "firefox"
    ? firefox.launch({ channel: "moz-firefox", executablePath: which(["firefox", "firefox-esr"]) })
    : launchChromium();
}

/** Starts Coq, and waits for the address that it prints. */
export async function serve(source: string, files: Files = {}): Promise<{ coq: Compiling; address: string }> {
  const coq = await startCoqc(temporaryDirectory({ "Test.v": source, ...files }), { COMDIAG_UI: "browser" });
  let over = false;
  void coq.done.then(() => (over = true));
  const address = await eventually(
    () => /http:\S+(?= )/.exec(coq.output())?.[0] ?? (over ? assert.fail(coq.output()) : undefined),
  );
  return { coq, address };
}

export interface Tab {
  readonly user: User;
  readonly coq: Compiling;
  /** Fails if the page has thrown, or broken its content security policy. */
  close(): Promise<void>;
}

export async function openTab(
  browser: Browser,
  source: string,
  files: Files = {},
  options: BrowserContextOptions = {},
): Promise<Tab> {
  const { coq, address } = await serve(source, files);
  const permissions = browser.browserType().name() === "chromium" ? ["clipboard-read", "clipboard-write"] : [];
  const context = await browser.newContext({ viewport: { width: 1200, height: 760 }, permissions, ...options });
  context.setDefaultTimeout(PATIENCE / 2);
  const page = await context.newPage();
  const faults: string[] = [];
  page.on("pageerror", (error) => faults.push(error.stack ?? error.message));
  page.on("console", (message) => /Content.Security.Policy/.test(message.text()) && faults.push(message.text()));
  const close = async (): Promise<void> => {
    coq.kill();
    await context.close();
    assert.deepEqual(faults, []);
  };
  try {
    await page.goto(address);
    await page.locator('.editor[data-mode="edit"]').waitFor();
  } catch (error) {
    await close();
    throw error;
  }
  return { user: new User(page), coq, close };
}

export const pixels = (page: Page) =>
  page
    .locator(".canvas canvas")
    .first()
    .evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());

/** Asserts that the dark theme and each one of high contrast get a picture of their own. */
export async function followsThemes(page: Page): Promise<void> {
  const seen = new Set([await pixels(page)]);
  for (const media of [{ colorScheme: "dark" }, { contrast: "more" }, { colorScheme: "light" }] as const) {
    await page.emulateMedia(media);
    await eventually(async () => !seen.has(await pixels(page)), JSON.stringify(media));
    seen.add(await pixels(page));
  }
}
