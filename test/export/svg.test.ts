import assert from "node:assert/strict";
import { join } from "node:path";
import { after, before, it } from "node:test";
import { pathToFileURL } from "node:url";
import type { Browser } from "playwright-core";
import { toPage } from "../../engine/export/page";
import { toSvg } from "../../engine/export/svg";
import { layOut } from "../../engine/layout/layout";
import { TEXTBOOK } from "../layout/pictures";
import { launchChromium } from "../support/chromium";
import { temporaryDirectory } from "../support/coq";
import { AWKWARD, labelled } from "./scenes";

let browser: Browser;
before(async () => (browser = await launchChromium()));
after(() => browser.close());

/** Opens a file, which must be well formed and ask for nothing else. */
async function open(name: string, text: string) {
  const page = await browser.newPage();
  const trouble: string[] = [];
  page.on(
    "request",
    (request) => request.url().startsWith("data:") || request.isNavigationRequest() || trouble.push(request.url()),
  );
  page.on("console", (message) => trouble.push(message.text())).on("pageerror", ({ message }) => trouble.push(message));
  await page.goto(pathToFileURL(join(temporaryDirectory({ [name]: text }), name)).href);
  await page.evaluate("document.fonts.ready");
  assert.equal(await page.locator("parsererror").count(), 0);
  assert.deepEqual(trouble, []);
  return page;
}

it("keeps awkward labels as text", async () => {
  const labels = AWKWARD.slice(0, 15);
  const page = await open("a.svg", toSvg(await labelled(AWKWARD)));
  assert.deepEqual((await page.locator(".arrow text").allTextContents()).slice(0, 15), labels);
  assert.deepEqual((await page.locator(".node text").allTextContents()).slice(0, 15), labels);
  assert.equal(await page.locator(".arrow title").nth(9).textContent(), "</script> : </script>");
  assert.equal(await page.locator("script, image, foreignObject").count(), 0);
});

it("brings its own fonts, in which labels are as wide as the layout took them to be", async () => {
  const scene = await labelled(["BinProductPr1 C (P a b)", "α_{F a} · # G f'", "x ⊗ y ≅ Ωℓ₁₂", "{[<WMil+=&%@>]}"]);
  const page = await open("a.svg", toSvg(scene));
  assert.deepEqual(await page.evaluate(() => [...document.fonts].map(({ status }) => status)), ["loaded", "loaded"]);
  const widths = await page.$$eval(".node tspan", (spans: SVGTSpanElement[]) =>
    spans.map((span) => span.getComputedTextLength()),
  );
  scene.nodes
    .flatMap(({ label }) => label.runs)
    .forEach(({ text, width }, i) => assert(Math.abs(widths[i] - width) < 0.5, `${text}: ${widths[i]} for ${width}`));
});

it("is cropped to what it draws", async () => {
  for (const shape of [TEXTBOOK.loops, TEXTBOOK.functor, TEXTBOOK.parallel]) {
    const page = await open("a.svg", toSvg(await layOut(shape)));
    const margins = await page.evaluate(() => {
      const whole = document.documentElement.getBoundingClientRect();
      const parts = [...document.querySelectorAll("g")].map((part) => part.getBoundingClientRect());
      return (["left", "top", "right", "bottom"] as const).map((edge, i) =>
        Math.min(...parts.map((part) => (i < 2 ? 1 : -1) * (part[edge] - whole[edge]))),
      );
    });
    assert(
      margins.every((margin) => margin >= 0 && margin < 16),
      `${margins}`,
    );
  }
});

it("is dark on light or light on dark, with faces only if asked", async () => {
  const scene = await layOut(TEXTBOOK.pasting);
  const look = async (svg: string) => {
    const page = await open("a.svg", svg);
    const fill = (selector: string) => page.$eval(selector, (shape) => getComputedStyle(shape).fill);
    return [
      await fill("rect"),
      await fill(".node text"),
      await page.locator(".face").count(),
      await page.locator(".open text").allTextContents(),
    ];
  };
  assert.deepEqual(await look(toSvg(scene)), ["rgb(255, 255, 255)", "rgb(0, 0, 0)", 0, []]);
  assert.deepEqual(await look(toSvg(scene, { theme: "dark", faces: true })), [
    "rgb(30, 30, 30)",
    "rgb(236, 236, 236)",
    3,
    ["?"],
  ]);
});

it("marks monos, epis, isos, mediating arrows and pullbacks", async () => {
  const strokes = (svg: string) =>
    open("a.svg", svg).then((page) =>
      page.$$eval(".arrow", (arrows) =>
        arrows.map((arrow) => {
          const [shaft, tips] = arrow.querySelectorAll("path");
          return `${tips.getAttribute("d")!.split("M").length - 1}${shaft.hasAttribute("stroke-dasharray") ? " dashed" : ""}`;
        }),
      ),
    );
  const pullback = toSvg(await layOut(TEXTBOOK.pullback));
  assert.deepEqual(await strokes(pullback), ["1", "1", "2", "2", "1 dashed", "1", "1"]);
  assert.deepEqual(await strokes(toSvg(await layOut(TEXTBOOK.parallel))), ["1", "1", "1", "2"]);
  assert.match(pullback, /<path class="pullback"/);
});

it("makes a page that steps through a proof, whatever its text holds", async () => {
  const caption = `rewrite ${AWKWARD.slice(0, 15).join(" ")}`;
  const steps = [
    { caption: "", scene: await layOut(TEXTBOOK.triangle) },
    { caption, scene: await labelled(AWKWARD) },
  ];
  const page = await open("a.html", toPage("<b>.v", [{ name: "</script>", place: '"', steps }], "light", [".svg"]));
  const shown = async () => [
    await page.locator("figure:visible .arrow").count(),
    await page.textContent("[aria-current]"),
  ];
  assert.deepEqual(await page.locator("h1, h2").allTextContents(), ["<b>.v", "</script>"]);
  assert.deepEqual(await shown(), [3, "The goal"]);
  await page.getByRole("button", { name: "Next" }).click();
  assert.deepEqual(await shown(), [AWKWARD.length, caption]);
  await page.keyboard.press("ArrowLeft");
  assert.deepEqual(await shown(), [3, "The goal"]);
});
