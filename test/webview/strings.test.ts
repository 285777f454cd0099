import assert from "node:assert/strict";
import { after, before, describe, it, type TestContext } from "node:test";
import type { Browser } from "playwright-core";
import { eventually } from "../editor/compiling";
import { proving } from "../editor/goals";
import { accepted } from "../editor/window";
import { ASSOCIATIVITY, LEFT_UNIT, provingInAdjunction, RIGHT_UNIT } from "../strict/adjunction";
import { followsThemes, launchBrowser, openTab } from "./browser";
import type { User } from "./user";

let browser: Browser;
before(async () => (browser = await launchBrowser()));
after(() => browser.close());

async function open(t: TestContext, source: string) {
  const tab = await openTab(browser, source);
  t.after(() => tab.close());
  await tab.user.rest();
  return { ...tab, page: tab.user.page };
}

const goalOf = ({ page }: User) => page.getByRole("group", { name: "Goal", exact: true });

async function finish({ user, coq }: Awaited<ReturnType<typeof open>>): Promise<void> {
  await user.page.getByText("Every face is closed").waitFor();
  await user.button("Finish").click();
  await accepted(coq);
}

describe("string diagrams in a browser", () => {
  it("prove a unit law from a snake equation, by a click and a lasso", async (t) => {
    const tab = await open(t, provingInAdjunction(LEFT_UNIT));
    const { user } = tab;
    assert.equal(await goalOf(user).textContent(), "(η ⊗ l ⊗ r) · μ = l ⊗ r");
    assert.match(await user.thing("box", "η").getAttribute("aria-description"), /left side.*gives l to μ and r to μ/);
    await user.click("box", "μ");
    assert.deepEqual(await user.selected(), ["μ"]);
    await user.suggestion("by definition").hover();
    await goalOf(user).getByText("l ⊗ ε ⊗ r").waitFor();
    assert.deepEqual(await user.steps(), []);
    await user.take("by definition");

    await user.rest();
    const [unit, counit] = [await user.where("box", "η"), await user.where("box", "ε")];
    const [left, right] = [Math.min(unit.x, counit.x) - 70, Math.max(unit.x, counit.x) + 70];
    await user.lasso({ x: left, y: unit.y - 50 }, { x: right, y: counit.y + 50 });
    assert.deepEqual(await user.selected(), ["ε", "η"]);
    const snake = user.suggestion("closes the face");
    assert.equal(await snake.locator("canvas").getAttribute("title"), "[η ⊗ l; l ⊗ ε] ⇝ [l]");
    await user.take("closes the face");
    await user.press("Undo");
    await user.thing("box", "ε").waitFor({ state: "attached" });
    await user.press("Redo");
    assert.deepEqual(await user.steps(), ["replace [μ] with [l ⊗ ε ⊗ r]", "replace [η ⊗ l; l ⊗ ε] with [l] by zig"]);
    await finish(tab);
  });

  it("prove a monad's associativity by pointing, and save a dragged box as no step", async (t) => {
    const tab = await open(t, provingInAdjunction(ASSOCIATIVITY));
    const { user, page, coq } = tab;
    const places = async (name: string) => {
      await user.rest();
      return Promise.all((await user.thing("box", name).all()).map((box) => box.boundingBox()));
    };
    const unfold = async (which: number) => {
      const { x, y, width, height } = (await places("μ")).sort((a, b) => a.x - b.x).at(which);
      await page.mouse.click(x + width / 2, y + height / 2);
      await user.take("by definition");
    };
    await unfold(0);
    await unfold(0);
    const counits = async () => (await places("ε")).sort((a, b) => a.x - b.x);
    const [first, second] = await counits();
    assert.equal(first.y, second.y);
    const centre = { x: first.x + first.width / 2, y: first.y + first.height / 2 };
    await user.drag(centre, { ...centre, y: centre.y + 60 });
    const isLower = async () => (([one, other]) => one.y > other.y)(await counits());
    await eventually(isLower);
    assert.equal((await user.steps()).length, 2);
    await user.button("Undo").click();
    await eventually(async () => !(await isLower()));
    await user.button("Redo").click();
    await eventually(isLower);

    await unfold(-1);
    await unfold(-1);
    await finish(tab);
    assert.match(coq.read(), /^#@ left ε( 2)? above ε( 2)?$/m);
    assert.doesNotMatch(coq.read(), /solve/);
  });

  it("step through Solve's strip, export it as a chain, and record it", async (t) => {
    const tab = await open(t, provingInAdjunction(RIGHT_UNIT));
    const { user, page } = tab;
    await user.press("Solve");
    const tiles = page.getByRole("listbox", { name: "Tiling" }).getByRole("option");
    assert.deepEqual(await tiles.locator(".title").allTextContents(), ["by definition", "zag"]);
    assert.match(await user.thing("box", "ε").getAttribute("aria-description"), /in diagram 2.*changed by this step/);
    await tiles.first().focus();
    await page.keyboard.press("ArrowDown");
    await goalOf(user).getByText("zag").waitFor();
    await user.choose("Copy as SVG");
    await page.getByText("Copied the SVG").waitFor();
    assert.match(await page.evaluate(() => navigator.clipboard.readText()), /^<svg[^]*<\/svg>/);
    await user.press("Record as rewrites");
    assert.deepEqual(await user.steps(), ["replace [μ] with [l ⊗ ε ⊗ r]", "replace [r ⊗ η; ε ⊗ r] with [r] by zag"]);
    await finish(tab);
  });

  it("state an equation with the keyboard alone, in either view", async (t) => {
    const tab = await open(t, provingInAdjunction(LEFT_UNIT));
    const { user, page } = tab;
    for (const key of ["ArrowDown", "Enter", "ArrowDown", "Enter", "e"]) await page.keyboard.press(key);
    await user.type("r * l");
    await user.problem.getByText('this row takes "r ⊗ l", but it stands under "l ⊗ r"').waitFor();
    await page.keyboard.press("Control+A");
    await user.step(() => user.type("l * r"));
    assert.deepEqual(await user.steps(), ["replace [η ⊗ l ⊗ r; μ] with [l ⊗ r] as Face-1"]);
    assert.deepEqual(await user.openFaces(), ["(η ⊗ l ⊗ r) · μ = l ⊗ r"]);

    await page.keyboard.press("v");
    await user.thing("arrow", "μ").waitFor({ state: "attached" });
    assert.match((await user.openFaces()).join(), /λ/);
    await page.keyboard.press("v");
    await user.thing("box", "μ").waitFor({ state: "attached" });
    await user.suggestion("by definition").waitFor();
    await user.step(() => page.keyboard.press("1"));
    await page.keyboard.press("Shift+R");
    await user.step(() => user.type("zig"));
    await finish(tab);
  });
});

it("draws a monad's functor as a wire on request, and proves a law by pointing", async (t) => {
  const statement = `Require Import UniMath.CategoryTheory.Monads.Monads.
    Lemma kleisli (C : category) (T : Monad C) (x y z : C) (f : x --> T y) (g : y --> T z) :
      #T f · μ T y · (#T g · μ T z) = #T (f · #T g · μ T z) · μ T z.`;
  const tab = await open(t, proving(statement, 'diagram edit "proof.diag"'));
  const { user, page } = tab;
  const boxes = page.locator('[data-kind="box"]');
  assert.equal(await boxes.count(), 0);
  for (const [key, kind] of [
    ["w", "box"],
    ["v", "arrow"],
    ["w", "box"],
  ]) {
    await page.keyboard.press(key);
    await page.locator(`[data-kind="${kind}"]`).first().waitFor({ state: "attached" });
  }
  await user.rest();
  assert.match(await user.thing("box", "g").first().getAttribute("aria-description"), /gives z.* and T to μ/);
  await followsThemes(page);
  await user.thing("box", "g").first().press("Enter");
  await user.take("nat_trans_ax");
  await user.take("closes the face");
  assert.deepEqual(
    (await user.steps()).map((line) => /^replace .* by (.*)/.exec(line)?.[1]),
    ["nat_trans_ax", "Monad_law3"],
  );
  await finish(tab);
});

it("opens a goal that has several parts with a face for each", async (t) => {
  const statement = `Lemma laws (C D : category) (F : C ⟶ D) :
    is_functor (make_functor_data (λ a, F a) (λ a b f, identity (F a) · # F f)).`;
  const tab = await open(t, proving(statement, 'diagram edit "proof.diag"'));
  const { user, page } = tab;
  assert.equal((await user.openFaces()).length, 2);
  await page.keyboard.press("n");
  await page.locator('[aria-current="true"]', { hasText: "Goal-1" }).waitFor();
  await user.press("Solve");
  await user.press("Solve");
  assert.deepEqual(await user.steps(), ["solve Goal-1", "solve Goal-0"]);
  await finish(tab);
});
