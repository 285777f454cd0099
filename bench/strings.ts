/**
 * `npm run bench strings [-- OPTION...]`: how long string diagrams take to lay out and, given an option, whether lemmas
 * of UniMath are drawn with no overlap. `--keep` names the directory for their pictures and for a contact sheet.
 */
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import Elk from "elkjs/lib/elk.bundled.js";
import { toSvg } from "../engine/export/svg";
import { layOutStrings } from "../engine/layout/strings/layout";
import { pictureBoxes, type StringPicture } from "../engine/layout/strings/picture";
import { boxesOf, type StringScene, type StringWire, wiresOf } from "../protocol/strings";
import { main } from "../scripts/lib/script";
import { pictureOf, stringDefects, withLabels } from "../test/layout/strings";
import { randomDiagram, respelled, seeded, signature } from "../test/strict/diagrams";
import { type Cell, median, printTable, sideBySide, time } from "./support/measure";
import { contactSheet, type Figure, pictureDirectory, record } from "./support/pictures";
import { type Sample, sample } from "./support/sample";

const SEEDS = [1, 2, 3, 4, 5];
const WIRES = 8;

/** The yardstick: ELK's layered algorithm on the same boxes and wires, with no labels and no order of ports. */
function layered(scene: StringScene): Promise<unknown> {
  return new Elk().layout({
    id: "diagram",
    children: boxesOf(scene).map(({ id }) => ({ id, width: 20, height: 20 })),
    edges: wiresOf(scene).flatMap(({ id, from, to }) => (from && to ? { id, sources: [from], targets: [to] } : [])),
  });
}

function randomPicture(seed: number, boxes: number, symmetric: boolean): StringPicture {
  const random = seeded(seed);
  const left = randomDiagram(random, signature(symmetric), boxes, WIRES, WIRES);
  return withLabels([left, respelled(random, left, boxes)].map((side, i) => pictureOf(side, `${i}`)));
}

async function speed(): Promise<void> {
  const rows: Cell[][] = [];
  for (const symmetric of [false, true])
    for (const boxes of [5, 20, 40]) {
      const runs = [];
      for (const seed of SEEDS) {
        const picture = randomPicture(seed, boxes, symmetric);
        const previous = layOutStrings(picture);
        const measurements = {
          first: () => time(() => layOutStrings(picture)),
          step: () => time(() => layOutStrings(picture, { previous })),
          elk: () => time(() => layered(previous)),
        };
        runs.push({ ...(await sideBySide(measurements, 3)), drawn: boxesOf(previous).length });
      }
      rows.push([
        symmetric ? "symmetric" : "planar",
        2 * boxes,
        median(runs.map(({ drawn }) => drawn - 2 * boxes)),
        median(runs.map(({ first }) => first)),
        Math.max(...runs.map(({ first }) => first)),
        median(runs.map(({ step }) => step)),
        median(runs.map(({ first, elk }) => first / elk)),
      ]);
    }
  printTable(["equation", "boxes", "crossings", "layout, ms", "slowest, ms", "one step, ms", "÷ ELK layered"], rows);
}

/** Whether it swerves on its way to the boundary. The arc into a dot or a cup is no bend. */
const bends = ({ stroke }: StringWire): boolean =>
  stroke.some(([a, b, c, d]) => Math.abs(a.x - d.x) > 0.5 && a.x === b.x && c.x === d.x);

async function quality(drawn: Sample): Promise<void> {
  const directory = pictureDirectory(drawn);
  const recordings = await record(drawn, directory, () => 'diagram export strings "goal.svg"');
  const results: (Figure & { ms: number; boxes: number; wires: StringWire[] })[] = [];
  for (const { proof = "", steps } of recordings.filter((one) => one.view === "strings"))
    for (const { picture } of steps) {
      const started = performance.now();
      const scene = layOutStrings(picture);
      const ms = performance.now() - started;
      const figure = { proof, svg: toSvg(scene), bounds: scene.bounds, flaws: stringDefects(scene) };
      results.push({ ...figure, ms, boxes: pictureBoxes(picture.diagrams).length, wires: wiresOf(scene) });
    }
  const [times, wires] = [results.map(({ ms }) => ms), results.flatMap((result) => result.wires)];
  const columns = {
    goals: results.length,
    "with an overlap": results.filter(({ flaws }) => flaws.length > 0).length,
    "most boxes": Math.max(...results.map(({ boxes }) => boxes)),
    wires: wires.length,
    "that bend": wires.filter(bends).length,
    "median, ms": median(times),
    "slowest, ms": Math.max(...times),
  };
  console.log();
  printTable(Object.keys(columns), [Object.values(columns)]);
  writeFileSync(join(directory, "strings.html"), contactSheet(results));
  console.log(`\nThe contact sheet is ${join(directory, "strings.html")}.`);
}

main(async (args) => {
  await speed();
  if (args.length > 0) await quality(await sample(args, 100, ["monoidal", "bicategory"]));
});
