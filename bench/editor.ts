/** How the editor answers, in Chromium against a real Coq. Each time is also given in frames of the idle page. */
import type { Page } from "playwright-core";
import { ASSOCIATIVITY, provingInAdjunction } from "../test/strict/adjunction";
import { PRELUDE } from "../test/support/coq";
import { launchBrowser, openTab } from "../test/webview/browser";
import type { User } from "../test/webview/user";
import { type Cell, median, percentile, printTable } from "./support/measure";

const ROUNDS = 30;
const HOVER_MS = 400;

const NATURALITY = `${PRELUDE}Require UniMath.CategoryTheory.All.
Lemma naturality (C D : category) (F G : C ⟶ D) (α : F ⟹ G) (a b c : C) (f : a --> b) (g : b --> c) (h : a --> c)
  (Triangle : f · g = h) : # F f · α b · # G g = # F h · α c.
Proof. diagram edit. Qed.`;

/** A grid of squares whose goal is its border, with a script that brings every arrow into the picture. */
function grid(columns: number, rows: number): { source: string; script: string } {
  const range = (count: number): number[] => [...Array(count).keys()];
  const cells = range(rows).flatMap((y) => range(columns).map((x) => ({ x, y })));
  const arrows = cells.flatMap(({ x, y }) => [
    ...(x + 1 < columns ? [{ name: `f${x}_${y}`, type: `a${x}_${y} --> a${x + 1}_${y}` }] : []),
    ...(y + 1 < rows ? [{ name: `g${x}_${y}`, type: `a${x}_${y} --> a${x}_${y + 1}` }] : []),
  ]);
  const across = (y: number): string[] => range(columns - 1).map((x) => `f${x}_${y}`);
  const down = (x: number): string[] => range(rows - 1).map((y) => `g${x}_${y}`);
  const source = `${PRELUDE}Lemma grid (C : category) (${cells.map(({ x, y }) => `a${x}_${y}`).join(" ")} : C)
    ${arrows.map(({ name, type }) => `(${name} : ${type})`).join(" ")} :
    ${[...across(0), ...down(columns - 1)].join(" · ")} = ${[...down(0), ...across(rows - 1)].join(" · ")}.
    Proof. diagram edit "grid.diag". Qed.`;
  return { source, script: arrows.map(({ name }) => `reveal morphism ${name}\n`).join("") };
}

// What runs in the page is given as text, since the TypeScript loader puts helpers of its own into functions.

/** From a key or the release of the mouse button until the frame in which the selector newly matches has been painted. */
async function response(page: Page, selector: string, gesture: () => Promise<unknown>): Promise<number> {
  await page.evaluate(`void (window.measured = new Promise((resolve) => {
    const listening = new AbortController();
    for (const type of ["pointerup", "keydown"]) addEventListener(type, ({ timeStamp }) => {
      listening.abort();
      const observer = new MutationObserver(() => {
        if (!document.querySelector(${JSON.stringify(selector)})) return;
        observer.disconnect();
        requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - timeStamp)));
      });
      observer.observe(document.body, { subtree: true, childList: true, attributes: true });
    }, { signal: listening.signal, capture: true });
  }))`);
  await gesture();
  return page.evaluate<number>("window.measured");
}

async function stepping(page: Page, gesture: () => Promise<unknown>): Promise<number> {
  const revision = await page.locator(".editor").getAttribute("data-revision");
  return response(page, `.editor:not([data-revision="${revision}"])`, gesture);
}

/** The intervals between the frames that are painted during the work. */
async function frames(page: Page, work: () => Promise<unknown>): Promise<number[]> {
  await page.evaluate(`window.stamps = [];
    requestAnimationFrame(function tick(time) { if (window.stamps?.push(time)) requestAnimationFrame(tick); })`);
  await work();
  const stamps = await page.evaluate<number[]>("[window.stamps, (window.stamps = undefined)][0]");
  return stamps.slice(1).map((stamp, i) => stamp - (stamps[i] ?? stamp));
}

const SUGGESTED = '[aria-label="Suggestions"] [role="option"]';
const SEARCHED = '[aria-label="Suggestions"][aria-busy="false"]';

async function calm(user: User): Promise<void> {
  await user.page.locator(SEARCHED).waitFor({ state: "attached" });
  await user.rest();
}

async function proving(user: User): Promise<Record<string, number[]>> {
  const { page } = user;
  const times: Record<"first" | "all" | "click" | "key" | "undo", number[]> = {
    first: [],
    all: [],
    click: [],
    key: [],
    undo: [],
  };
  for (let round = 0; round <= ROUNDS; round++) {
    for (const [series, selector] of [
      [times.all, SEARCHED],
      [times.first, SUGGESTED],
    ] as const) {
      await page.keyboard.press("Escape");
      await user.click("arrow", "α b");
      await calm(user);
      series.push(await response(page, selector, () => user.click("arrow", "# G g")));
    }
    await calm(user);
    // A hand rests on a suggestion for long enough to see its preview, and a key takes it unseen.
    const [hovers, suggestion] = [round % 2 === 1, user.suggestion("nat_trans_ax")];
    const key = await suggestion.locator("kbd").innerText();
    if (hovers) {
      await suggestion.hover();
      await page.waitForTimeout(HOVER_MS);
    }
    const take = (): Promise<void> => (hovers ? suggestion.click() : page.keyboard.press(key));
    (hovers ? times.click : times.key).push(await stepping(page, take));
    await calm(user);
    times.undo.push(await stepping(page, () => user.button("Undo").click()));
    await calm(user);
  }
  return {
    "a rewrite by a click, to its repaint": times.click,
    "a rewrite by a key, to its repaint": times.key.slice(1),
    "the first rewrite of a session": times.key.slice(0, 1),
    "Undo, to its repaint": times.undo.slice(1),
    "a selection, to its first suggestions": times.first.slice(1),
    "a selection, to those from all lemmas": times.all.slice(1),
  };
}

/** Opens a definition in the associativity law of an adjunction's monad. */
async function provingByStrings(user: User): Promise<Record<string, number[]>> {
  const { page } = user;
  const times: Record<"select" | "click" | "undo", number[]> = { select: [], click: [], undo: [] };
  for (let round = 0; round <= ROUNDS; round++) {
    await calm(user);
    times.select.push(await response(page, SUGGESTED, () => user.thing("box", "μ").first().press("Enter")));
    await calm(user);
    const suggestion = user.suggestion("by definition");
    await suggestion.hover();
    await page.waitForTimeout(HOVER_MS);
    times.click.push(await stepping(page, () => suggestion.click()));
    await calm(user);
    times.undo.push(await stepping(page, () => user.button("Undo").click()));
  }
  return {
    "string diagrams: a selection, to its first suggestions": times.select.slice(1),
    "string diagrams: a rewrite by a click, to its repaint": times.click.slice(1),
    "string diagrams: Undo, to its repaint": times.undo.slice(1),
  };
}

async function dragging(user: User): Promise<number[]> {
  const { mouse } = user.page;
  await calm(user);
  const { x, y } = await user.where("node", "a10_5");
  await mouse.move(x, y);
  await mouse.down();
  return frames(user.page, async () => {
    for (let i = 1; i <= 180; i++) await mouse.move(x + 60 * Math.sin(i / 10), y + 60 * Math.cos(i / 10));
  });
}

async function main(): Promise<void> {
  const browser = await launchBrowser();
  const small = await openTab(browser, NATURALITY);
  await calm(small.user);
  const idle = await frames(small.user.page, () => small.user.page.waitForTimeout(1000));
  const results = await proving(small.user).finally(() => small.close());
  const monad = await openTab(browser, provingInAdjunction(ASSOCIATIVITY));
  Object.assign(results, await provingByStrings(monad.user).finally(() => monad.close()));
  const { source, script } = grid(20, 10);
  const large = await openTab(browser, source, { "grid.diag": script });
  const drag = await dragging(large.user).finally(() => large.close());
  await browser.close();

  const all = { "a frame of the idle page": idle, ...results, "a frame of a drag among 200 nodes": drag };
  const row = ([name, samples]: [string, number[]]): Cell[] => [
    name,
    median(samples),
    percentile(samples, 0.95),
    median(samples) / median(idle),
  ];
  printTable(["", "median, ms", "95th percentile, ms", "median, in idle frames"], Object.entries(all).map(row));
}

void main();
