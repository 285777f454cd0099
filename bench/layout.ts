/**
 * `npm run bench layout [-- OPTION...]`: how long a layout takes and, given an option, how good it is on lemmas of
 * UniMath. `--keep` names the directory for the pictures of the goals and of their proofs, and for the contact sheets.
 */
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import Elk from "elkjs/lib/elk.bundled.js";
import { toSvg } from "../engine/export/svg";
import { layOut } from "../engine/layout/layout";
import type { Picture } from "../engine/layout/picture";
import { ARROW_SIZE } from "../engine/layout/text/typeset";
import type { Scene } from "../protocol/scene";
import { main } from "../scripts/lib/script";
import type { Lemma } from "../test/library/lemmas";
import type { Reader } from "../test/library/reader";
import { defects, strayLabels } from "../test/layout/defects";
import { mesh, patchwork } from "../test/layout/pictures";
import { contactSheet, pictureDirectory, record } from "./support/pictures";
import { type Sample, sample } from "./support/sample";
import { type Cell, median, percentile, printTable, sideBySide, time } from "./support/measure";

/** The yardstick: ELK's layered algorithm alone, with no labels. */
function layered({ nodes, arrows }: Picture): Promise<unknown> {
  return new Elk().layout({
    id: "diagram",
    children: nodes.map(({ id }) => ({ id, width: 20, height: 20 })),
    edges: arrows.map(({ id, source, target }) => ({ id, sources: [source], targets: [target] })),
  });
}

/** The picture as it was one step earlier, with no last node. */
function earlier(picture: Picture): Picture {
  const nodes = picture.nodes.slice(0, -1);
  const stays = (id: string): boolean => nodes.some((node) => node.id === id);
  return { ...picture, nodes, arrows: picture.arrows.filter((a) => stays(a.source) && stays(a.target)), faces: [] };
}

async function speed(): Promise<void> {
  const shapes = {
    "two squares": mesh(2, 1),
    "3 × 3 squares": mesh(3, 3),
    ladder: mesh(99, 1),
    "19 × 9 squares": mesh(19, 9),
    "the same with holes and diagonals, shuffled": patchwork(19, 9),
  };
  const rows: Cell[][] = [];
  for (const [name, picture] of Object.entries(shapes)) {
    const previous = await layOut(earlier(picture));
    const { first, step, elk } = await sideBySide(
      {
        first: () => time(() => layOut(picture)),
        step: () => time(() => layOut(picture, { previous })),
        elk: () => time(() => layered(picture)),
      },
      5,
    );
    rows.push([name, picture.nodes.length, first, step, first / elk, defects(await layOut(picture)).crossings.length]);
  }
  printTable(["diagram", "nodes", "layout, ms", "one step, ms", "layout ÷ ELK layered", "crossings"], rows);
}

/** What a window of 1400 × 900 leaves for the picture, beside the editor's panels. */
const CANVAS = { width: 1080, height: 760 };

interface Result {
  readonly proof: string;
  readonly scene: Scene;
  readonly ms: number;
  readonly flaws: Readonly<Record<string, boolean>>;
}

async function judge(proof: string, picture: Picture): Promise<Result> {
  const started = performance.now();
  const scene = await layOut(picture);
  const ms = performance.now() - started;
  const { overlaps, crossings } = defects(scene);
  const labels = [...[...scene.nodes, ...scene.arrows].map(({ label }) => label), ...(scene.legend ?? [])];
  const size = ARROW_SIZE * Math.min(CANVAS.width / scene.bounds.width, CANVAS.height / scene.bounds.height);
  const flaws = {
    overlap: overlaps.length > 0,
    crossing: crossings.length > 0,
    "stray label": strayLabels(scene).length > 0,
    ellipsis: labels.some(({ text }) => text.includes("…")),
    "under 11 px": size < 11 && scene.faces.filter(({ state }) => state !== "solved").length <= 12,
  };
  return { proof, scene, ms, flaws };
}

async function quality(drawn: Sample): Promise<void> {
  const directory = pictureDirectory(drawn);
  const kinds = {
    goals: () => 'diagram export "goal.svg"',
    tilings: (reader: Reader, lemma: Lemma) => reader.solveWithNames(lemma),
  };
  const rows: Cell[][] = [];
  let names: string[] = [];
  for (const [kind, tactic] of Object.entries(kinds)) {
    const recordings = await record(drawn, join(directory, kind), tactic);
    const results: Result[] = [];
    for (const { proof = "", steps } of recordings.filter((recording) => recording.view !== "strings"))
      for (const { picture } of steps.slice(-1)) results.push(await judge(proof, picture));
    names = Object.keys(results[0]?.flaws ?? {});
    const times = results.map(({ ms }) => ms);
    const counts = names.map((name) => results.filter(({ flaws }) => flaws[name]).length);
    rows.push([kind, results.length, ...counts, median(times), percentile(times, 0.95)]);
    writeFileSync(
      join(directory, `${kind}.html`),
      contactSheet(
        results.map(({ proof, scene, flaws }) => ({
          proof,
          bounds: scene.bounds,
          svg: toSvg(scene),
          flaws: names.filter((name) => flaws[name]),
        })),
      ),
    );
  }
  console.log();
  printTable(["pictures", "count", ...names, "median, ms", "95th percentile, ms"], rows);
  console.log(`\nThe contact sheets are in ${directory}.`);
}

main(async (args) => {
  await speed();
  if (args.length > 0) await quality(await sample(args, 200));
});
