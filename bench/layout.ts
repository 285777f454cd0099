/**
 * `npm run bench layout [CORPUS [DIRECTORY]]`: how long a layout takes and, given a corpus of goals, how
 * good it is. The goals' pictures are kept in DIRECTORY for the next run, with a contact sheet of them all.
 */
import { mkdirSync, mkdtempSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import Elk from "elkjs/lib/elk.bundled.js";
import { element, escaped } from "../engine/export/markup";
import { readRecordings } from "../engine/export/record";
import { fontFaces, toSvg } from "../engine/export/svg";
import { run } from "../engine/install/programs";
import { layOut } from "../engine/layout/layout";
import type { Picture } from "../engine/layout/picture";
import type { Scene } from "../protocol/scene";
import { main, Stop } from "../scripts/lib/script";
import { type Defects, defects } from "../test/layout/defects";
import { mesh, patchwork } from "../test/layout/pictures";
import { isPlanar } from "../test/layout/planarity";
import { coqEnvironment } from "../test/support/coq";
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

/** The corpus has a `run.py` that tries a tactic on each of its goals. */
async function recordGoals(corpus: string, directory: string): Promise<void> {
  const env = await coqEnvironment({ COMDIAG_RECORD: directory });
  const tried = await run(resolve(corpus, "run.py"), ["--tactic", 'diagram export "goal.svg"', "--timeout", "60"], {
    env,
  });
  if (!tried.ok) throw new Stop(tried.output);
  process.stderr.write(tried.stderr);
}

async function quality(corpus: string, directory: string): Promise<void> {
  mkdirSync(directory, { recursive: true });
  if (readRecordings(directory).length === 0) await recordGoals(corpus, directory);
  const results: (Defects & { proof: string; scene: Scene; ms: number; planar: boolean })[] = [];
  for (const { proof = "", steps } of readRecordings(directory))
    for (const { picture } of steps) {
      const started = performance.now();
      const scene = await layOut(picture);
      results.push({ proof, scene, ms: performance.now() - started, planar: isPlanar(picture), ...defects(scene) });
    }
  const rows = [true, false]
    .map((planar) => results.filter((result) => result.planar === planar))
    .map((some, i): Cell[] => {
      const having = (kind: "overlaps" | "crossings"): number => some.filter((one) => one[kind].length > 0).length;
      const clean = some.filter(({ overlaps, crossings }) => overlaps.length + crossings.length === 0).length;
      const share = some.length > 0 ? (100 * clean) / some.length : "";
      return [i === 0 ? "planar" : "not planar", some.length, having("overlaps"), having("crossings"), clean, share];
    });
  console.log();
  printTable(["goals", "count", "with overlaps", "with crossings", "free of both", "%"], rows);
  const times = results.map(({ ms }) => ms);
  console.log(
    `\nOne layout: median ${median(times).toFixed(1)} ms, 95th percentile ${percentile(times, 0.95).toFixed(0)} ms.`,
  );

  const figures = results.map(({ proof, scene, overlaps, crossings }) => {
    const caption = element("figcaption", {}, escaped([proof, ...overlaps, ...crossings].join("; ")));
    return element("figure", { style: "display: inline-block" }, toSvg(scene, { inline: true, faces: true }), caption);
  });
  const sheet = join(directory, "sheet.html");
  writeFileSync(sheet, `<!doctype html><meta charset="utf-8"><style>${fontFaces()}</style>${figures.join("\n")}`);
  console.log(`The contact sheet is ${sheet}.`);
}

main(async ([corpus, directory]) => {
  await speed();
  if (corpus !== undefined) await quality(corpus, resolve(directory ?? mkdtempSync(join(tmpdir(), "comdiag-layout-"))));
});
