import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, before, describe, it, type TestContext } from "node:test";
import type { Browser } from "playwright-core";
import { eventually } from "../editor/compiling";
import { CANCELLATION, FALSE_SQUARE, NATURALITY, proving, SQUARES } from "../editor/goals";
import { accepted } from "../editor/window";
import { BROKEN_SCRIPT, SCRIPT } from "../support/pasting";
import { followsThemes, launchBrowser, openTab, pixels } from "./browser";

let browser: Browser;
before(async () => (browser = await launchBrowser()));
after(() => browser.close());

async function open(t: TestContext, source: string, files = {}) {
  const tab = await openTab(browser, source, files);
  t.after(() => tab.close());
  return { ...tab, page: tab.user.page };
}

const editing = (statement: string, end?: string) => proving(statement, 'diagram edit "proof.diag"', end);

/** What the canvas has painted. */
describe("in a browser", () => {
  it("proves a goal with the mouse, with a preview of each step", async (t) => {
    const { user, page, coq } = await open(t, editing(SQUARES));
    const goal = page.getByRole("group", { name: "Goal", exact: true });
    assert.match(await user.thing("arrow", "g").getAttribute("aria-description"), /from b to c, on the left side/);
    await user.selectPath("r", "g");
    assert.deepEqual(await user.selected(), ["g", "r"]);
    await user.rest();
    const unhovered = await pixels(page);
    await user.suggestion("Right").hover();
    await goal.getByRole("group", { name: "left side" }).getByRole("button", { name: "q" }).waitFor();
    await eventually(async () => (await pixels(page)) !== unhovered);
    assert.deepEqual(await user.steps(), []);

    await user.take("Right");
    assert.deepEqual(await user.steps(), ['rewrite "g · r" to "q · k" by "Right"']);
    await user.press("Undo");
    assert.deepEqual(await user.openFaces(), ["f · g · r = p · h · k"]);
    await user.press("Redo");
    await user.take("closes the face");
    await page.getByText("Every face is closed").waitFor();
    await user.button("Finish").click();
    await page.getByText("Coq has the proof").waitFor();
    await accepted(coq);
  });

  it("proves a goal with the keyboard alone", async (t) => {
    const { user, page, coq } = await open(t, editing(SQUARES));
    const focused = () => page.evaluate(() => document.activeElement.ariaLabel);
    await page.keyboard.press("ArrowRight");
    assert.equal(await focused(), "f");
    for (const key of ["Enter", "ArrowRight"]) await page.keyboard.press(key);
    assert.equal(await focused(), "b");
    for (const key of ["ArrowDown", "Enter"]) await page.keyboard.press(key);
    assert.deepEqual(await user.selected(), ["f", "q"]);
    await page.getByText("adds a face").or(page.getByText("Nothing known applies")).first().waitFor();
    for (const key of ["Escape", "[", "Shift+R"]) await page.keyboard.press(key);
    await page.keyboard.press("Escape");
    await user.suggestion("Right").waitFor();
    await user.step(() => page.keyboard.press("1"));
    await user.step(() => page.keyboard.press("Control+z"));
    await user.step(() => page.keyboard.press("d"));
    await page.keyboard.press("Control+Enter");
    await accepted(coq);
    assert.match(coq.read(), /^decompose Goal-0 /m);
  });

  it("steps through what Solve found, and records it", async (t) => {
    const { user, page, coq } = await open(t, editing(NATURALITY));
    await user.press("Solve");
    const tiles = page.getByRole("listbox", { name: "Tiling" }).getByRole("option");
    await tiles.first().focus();
    await page.locator(".goal.preview .side.left").waitFor();
    await page.keyboard.press("ArrowUp");
    await page.getByText("This closes the face").waitFor();
    const count = await tiles.count();
    await user.press("Record as rewrites");
    assert.equal((await user.steps()).filter((line) => line.startsWith("rewrite")).length, count);
    await user.button("Finish").click();
    await accepted(coq);
  });

  it("draws, merges and states by dragging and clicking", async (t) => {
    const { user, page } = await open(t, editing(FALSE_SQUARE));
    await user.holding("Shift", async () => user.drag(await user.where("node", "a"), await user.where("node", "y")));
    await user.step(() => user.type(""));
    await page.getByText("Context", { exact: true }).click();
    await user.step(() => page.getByRole("button", { name: "d : a → y" }).click());
    await user.step(async () => user.drag(await user.where("arrow", "?u"), await user.where("arrow", "d")));
    await user.selectPath("f", "q");
    await user.button("State a face").click();
    await user.step(() => user.click("arrow", "d"));
    assert.deepEqual(await user.openFaces(), ["f · q = p · h", "f · q = d"]);
    assert.deepEqual(
      (await user.steps()).map((line) => line.split(" ")[0]),
      ["draw", "reveal", "merge", "state"],
    );

    await user.button("Tactic…").click();
    await user.type("apply idpath");
    assert.match(await user.problem.textContent(), /does not prove/);
    assert.equal(await page.locator(".prompt input").inputValue(), "apply idpath");
    await user.drag(await user.where("node", "b"), await user.where("node", "x"));
    await page.getByText("Cannot merge").waitFor();
  });

  it("finds a lemma, and matches it by pointing", async (t) => {
    const { user, page } = await open(t, editing(NATURALITY));
    await page.keyboard.press("/");
    const lemmas = page.getByRole("listbox", { name: "Lemmas" }).getByRole("option");
    await user.button("Show more").click();
    await lemmas.nth(23).waitFor();
    await page.locator(".lemmas input").focus();
    await page.keyboard.type("nattransax");
    await page.getByRole("option", { name: "nat_trans_ax", exact: true }).click();
    const lemma = page.getByRole("group", { name: "Lemma", exact: true });
    for (const [theirs, ours] of [
      [/^\??f$/, "g"],
      [/^\??a \??x$/, "α b"],
    ] as const) {
      await lemma.getByRole("button", { name: theirs }).press("Enter");
      await user.click("arrow", ours);
    }
    const [face, , pairing] = await page.locator(".matcher .detail.typeset").allTextContents();
    assert.doesNotMatch(face, /[#?]/);
    assert.match(pairing, /^ax ↦ αb$/);
    await user.press("Apply");
    await user.thing("arrow", "# F g").waitFor();
    assert.match((await user.steps())[0], /^apply nat_trans_ax f:"g" \S+:"α b"/);
  });

  it("marks the failing line, and keeps the work when the tab closes", async (t) => {
    const { user, page, coq } = await open(t, editing(SQUARES), { "proof.diag": BROKEN_SCRIPT });
    assert.match(await page.locator('[data-state="failed"]').textContent(), /by "Lift".*Did you mean/s);
    await user.take("closes the face");
    await page.close();
    assert.match((await coq.done).output, /editor was closed/);
    assert.match(coq.read(), /"Left"\n#> rewrite .*"Lift"\nsucceed\n$/);
  });

  it("pins, renames and zooms, and comes back as it was after a reload", async (t) => {
    const { user, page, coq } = await open(t, editing(SQUARES));
    const label = "</script><img src=x>";
    await user.button("Zoom Out").click();
    const [a, b] = [await user.where("node", "a"), await user.where("node", "b")];
    const aside = { x: 2 * a.x - b.x, y: 2 * a.y - b.y };
    await user.drag(a, { x: aside.x + 7, y: aside.y - 6 });
    const near = (p, q) => Math.hypot(p.x - q.x, p.y - q.y) < 1;
    await eventually(async () => near(await user.where("node", "a"), aside));
    await user.click("arrow", "f");
    await user.button("Rename").click();
    await user.type(label);
    await page.locator(".goal").getByText("img").waitFor();
    assert.equal(await page.locator("img").count(), 0);

    const place = await user.where("node", "a");
    await page.reload();
    assert(near(await user.where("node", "a"), place));
    assert.deepEqual(await user.selected(), ["f"]);
    const { x, y } = await user.where("arrow", "g");
    await page.mouse.move(x, y);
    await page
      .getByRole("tooltip")
      .getByText(/: C ⟦ ?b, c ?⟧/)
      .waitFor();
    await user.button("Cancel").click();
    await coq.done;
    assert(coq.read().includes(`#@ label "f" "${label}"`));
    assert.match(coq.read(), /#@ at "a" \S+ \S+ pinned/);
  });

  it("finishes the whole proof while an earlier step is shown", async (t) => {
    const { user, page, coq } = await open(t, editing(SQUARES), { "proof.diag": SCRIPT });
    await user.step(() => page.getByRole("link", { name: "Right" }).click());
    await page.getByText("This is not the last step").waitFor();
    await user.button("Finish").click();
    await page.getByText("no goal is left").waitFor();
    await accepted(coq);
    assert.equal(coq.read(), SCRIPT);
  });

  it("asks before it finishes with a goal left", async (t) => {
    const { user, page, coq } = await open(t, editing(SQUARES, "diagram solve. Qed."));
    await user.take("Right");
    const question = page.getByRole("alertdialog").getByText("Finish leaves 1 goal in Coq");
    for (const answer of ["Keep editing", "Finish anyway"]) {
      await user.button("Finish").click();
      await question.waitFor();
      assert.equal(coq.read(), undefined);
      await user.button(answer).click();
      if (answer === "Keep editing") await question.waitFor({ state: "hidden" });
    }
    await page.getByText("Finished, with 1 goal left").waitFor();
    await accepted(coq);
  });

  it("lists a premise that nothing proves as owed, and does not call the proof complete", async (t) => {
    const source = editing(CANCELLATION, "match goal with |- isMonic m => idtac end. Abort.");
    const { user, page, coq } = await open(t, source, { "proof.diag": "apply cancel E:H p0:Goal-0\n" });
    await page.getByRole("list", { name: "Owed" }).getByText("isMonic m").waitFor();
    assert.match(await page.locator(".goal").textContent(), /^No face is open, but the proof still owes .*isMonic m/);
    await user.button("Finish").click();
    await page.getByRole("alertdialog").getByText("isMonic m").waitFor();
    await user.button("Finish anyway").click();
    await accepted(coq);
  });

  it("takes a double click for one, and undoes a drag before the step", async (t) => {
    const { user, page } = await open(t, editing(SQUARES));
    await user.step(() => user.button("Solve").dblclick());
    await user.press("Record as rewrites");
    const steps = await user.steps();
    assert.deepEqual(
      steps.map((line) => line.split(" ")[0]),
      ["rewrite", "rewrite"],
    );

    await user.button("Zoom Out").click();
    await user.rest();
    const [a, b] = [await user.where("node", "a"), await user.where("node", "b")];
    const isHome = async () =>
      Math.hypot((await user.where("node", "a")).x - a.x, (await user.where("node", "a")).y - a.y) < 1;
    await user.drag(a, { x: 2 * a.x - b.x, y: 2 * a.y - b.y });
    await eventually(async () => !(await isHome()));
    await page.keyboard.press("Control+z");
    await eventually(isHome);
    assert.deepEqual(await user.steps(), steps);
    await user.step(() => page.keyboard.press("Control+z"));
    assert.deepEqual(await user.steps(), steps.slice(0, 1));
  });

  it("shows the whole goal when one of its arrows is hidden", async (t) => {
    const { user, page } = await open(t, editing(SQUARES));
    await user.click("arrow", "f");
    await user.press("Hide");
    const left = page.getByRole("group", { name: "left side" });
    assert.equal(await left.textContent(), "f · g · r");
    await user.step(() => left.getByRole("button", { name: "f" }).click());
    await user.thing("arrow", "f").waitFor({ state: "attached" });
  });

  it("offers to state the face that Solve lacks, until the diagram changes", async (t) => {
    const { user, page } = await open(t, editing(SQUARES.replace("(Left : f · q = p · h)", "")));
    await user.button("Solve").click();
    await user.button("Dismiss").click();
    await user.click("arrow", "g");
    const missing = page.getByRole("button", { name: "State the missing face" });
    await user.step(() => missing.click());
    assert.deepEqual(await user.openFaces(), ["f · q = p · h"]);
    assert.equal(await missing.count(), 0);
  });

  it("shows the proof as a polygon, and takes steps there", async (t) => {
    const { user, page, coq } = await open(t, editing(SQUARES));
    await user.take("Right");
    await page.keyboard.press("v");
    await page.locator('.editor[data-view="polygon"]').waitFor();
    assert.equal(await page.getByRole("group", { name: "left side" }).textContent(), "f · q · k");
    await user.rest();
    await user.selectPath("f", "q");
    await user.take("Left");
    await page.getByText("Coq accepts the proof").waitFor();
    await user.button("Finish").click();
    await accepted(coq);
    assert.equal(coq.read(), `${SCRIPT}#@ view polygon\n`);
  });

  it("exports the picture, and follows the theme", async (t) => {
    const { user, page, coq } = await open(t, editing(SQUARES));
    const copied = async (action: string, start: string) => {
      await user.choose(action);
      await eventually(async () => (await page.evaluate(() => navigator.clipboard.readText())).includes(start), action);
    };
    await copied("Copy as SVG", "<svg");
    await copied("Copy as tikz-cd", "\\begin{tikzcd}");
    await copied("Copy as a quiver Link", "q.uiver.app");
    await user.choose("Copy as PNG");
    await page.getByText("Copied the picture").waitFor();
    assert.deepEqual(await page.evaluate(async () => (await navigator.clipboard.read())[0].types), ["image/png"]);
    const [download] = await Promise.all([page.waitForEvent("download"), user.choose("Export as SVG")]);
    assert.equal(download.suggestedFilename(), "pasting.svg");
    assert.match(readFileSync(await download.path(), "utf8"), /<\/svg>\s*$/);

    for (const [form, name, contents] of [
      ["tikz-cd", "pasting.tex", /\\end\{tikzcd\}/],
      ["PNG", "pasting.png", /^\x89PNG\r\n[^]*IEND/],
    ] as const) {
      const [saved] = await Promise.all([page.waitForEvent("download"), user.choose(`Export as ${form}`)]);
      assert.equal(saved.suggestedFilename(), name);
      assert.match(readFileSync(await saved.path(), "latin1"), contents);
    }

    await followsThemes(page);
    coq.kill();
    await page.getByText("Coq is no longer there").waitFor();
  });
});
