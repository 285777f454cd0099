import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, before, it } from "node:test";
import { pathToFileURL } from "node:url";
import type { Browser } from "playwright-core";
import { toPage } from "../../engine/export/page";
import { toSvg } from "../../engine/export/svg";
import { run } from "../../engine/install/programs";
import { layOut } from "../../engine/layout/layout";
import { TEXTBOOK } from "../layout/pictures";
import { launchChromium } from "../support/chromium";
import { temporaryDirectory } from "../support/coq";
import { AWKWARD, labelled, labelledStrings } from "./scenes";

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

it("keeps awkward labels as text in a string diagram", async () => {
  const labels = AWKWARD.slice(0, 12);
  const page = await open("a.svg", toSvg(labelledStrings(labels)));
  assert.deepEqual(await page.locator(".box text").allTextContents(), labels);
  assert.deepEqual(await page.locator(".box title").allTextContents(), labels);
  assert.equal(await page.locator("script, image, foreignObject").count(), 0);
});

it("draws its letters as outlines, which librsvg and a browser paint alike", async () => {
  const svg = toSvg(await labelled(["BinProductPr1(P)", "α_{F a} · G f'", "x ⊗ y ≅ Ωℓ₁₂"]));
  const cwd = temporaryDirectory({ "a.svg": svg });
  assert((await run("rsvg-convert", ["--zoom", "3", "a.svg", "-o", "a.png"], { cwd })).ok);
  const images = [
    `image/png;base64,${readFileSync(join(cwd, "a.png"), "base64")}`,
    `image/svg+xml,${encodeURIComponent(svg)}`,
  ];
  const page = await open("a.html", "<!doctype html>");
  const { inked, differing } = await page.evaluate(async (sources) => {
    const pictures = sources.map((source) => Object.assign(new Image(), { src: `data:${source}` }));
    await Promise.all(pictures.map((image) => image.decode()));
    const { width, height } = pictures[0];
    const [ours, theirs] = pictures.map((image) => {
      const pen = new OffscreenCanvas(width, height).getContext("2d")!;
      pen.drawImage(image, 0, 0, width, height);
      return pen.getImageData(0, 0, width, height).data.filter((_, i) => i % 4 === 0);
    });
    return {
      inked: ours.filter((red) => red < 128).length,
      differing: ours.filter((red, i) => Math.abs(red - theirs[i]) > 160).length,
    };
  }, images);
  assert(inked > 5000 && differing < inked / 10, `${differing} of ${inked}`);
});

it("draws each letter where the layout put it, and keeps it searchable", async () => {
  const scene = await labelled(["BinProductPr1(P)", "α_{F a} · G f'", "{[<WMil+=&%@>]}"]);
  const page = await open("a.svg", toSvg(scene));
  const widths = await page.$$eval(".node .letters", (all: SVGGElement[]) => all.map((one) => one.getBBox().width));
  scene.nodes.forEach(({ label }, i) =>
    assert(Math.abs(widths[i] - label.box.width) < 5, `${label.text}: ${widths[i]}`),
  );
  assert(await page.evaluate('window.find("BinProductPr1")'));
});

it("is cropped to what it draws", async () => {
  for (const shape of [TEXTBOOK.loops, TEXTBOOK.functor, TEXTBOOK.parallel]) {
    const page = await open("a.svg", toSvg(await layOut(shape)));
    const margins = await page.evaluate(() => {
      const whole = document.documentElement.getBoundingClientRect();
      const parts = [...document.querySelectorAll("svg > g")].map((part) => part.getBoundingClientRect());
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
  assert.match(pullback, /<g class="pullback">/);
});

it("makes a page that steps through a proof, whatever its text holds", async () => {
  const caption = `rewrite ${AWKWARD.slice(0, 15).join(" ")}`;
  const steps = [
    { caption: "", scene: await layOut(TEXTBOOK.triangle) },
    { caption, scene: await labelled(AWKWARD) },
  ];
  const page = await open(
    "a.html",
    toPage("<b>.v", [{ name: "</script>", place: '"', steps, endings: [".svg"] }], "light"),
  );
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
