/** `comdiag render` */
import { existsSync } from "node:fs";
import { basename, join } from "node:path";
import { type Command, Option } from "commander";
import type { StringScene } from "../../protocol/strings";
import { entry } from "../category/terms";
import { FORMATS, STRING_FORMATS } from "../export/formats";
import { type Chapter, toPage } from "../export/page";
import { readRecordings, type Recording, type StringRecording, type StringStep } from "../export/record";
import { PALETTES, type SvgOptions, type Theme } from "../export/svg";
import { writeAtomically } from "../files/write";
import { withScratch } from "../install/scratch";
import { layOut } from "../layout/layout";
import { layOutStrings } from "../layout/strings/layout";
import { type Finding, printFinding } from "./findings";
import { Replayer } from "./replay";
import type { Subcommand } from "./subcommand";

interface Options {
  readonly output: string;
  readonly theme: Theme;
  readonly faces?: boolean;
  readonly reasons?: boolean;
}

export const render: Subcommand = (program) => {
  program
    .command("render")
    .summary("draw every diagram of a file")
    .description(
      "Replays a file with no window. For each diagram tactic it writes NAME.svg, NAME.tex and NAME.quiver, " +
        "named after the proof, and index.html steps through them all. A proof by string diagrams has " +
        "NAME-chain.svg and NAME-chain.tex in place of NAME.quiver. It prints the files that it writes.",
    )
    .argument("<file>", "a .v file")
    .requiredOption("-o, --output <directory>", "where to write")
    .addOption(new Option("--theme <theme>", "the colours").choices(Object.keys(PALETTES)).default("light"))
    .option("--faces", "shade the faces in the SVG files")
    .option("--reasons", "write in each face the name of its equation")
    .action(async (file: string, options: Options, command: Command) => {
      if (!existsSync(file)) command.error(`comdiag: ${file}: there is no such file.`);
      const errors = await renderFile(file, options);
      for (const error of errors) console.error(error);
      if (errors.length > 0) process.exitCode = 1;
    });
};

/** Draws what replays, even if the rest does not. It returns the errors. */
async function renderFile(file: string, { output, theme, faces, reasons }: Options): Promise<string[]> {
  const replayer = await Replayer.create();
  if (replayer.kind === "problem") return [replayer.message];
  const { chapters, findings } = await chaptersOf(replayer, file, { theme, faces, reasons });
  const errors = findings.map(printFinding);
  if (chapters.length === 0 && errors.length > 0) return errors;
  if (chapters.length === 0) console.error(`${file} runs no diagram tactic, so there is nothing to draw.`);

  const files = new Map(chapters.flatMap(({ name, files }) => files.map(([ending, text]) => [name + ending, text])));
  files.set("index.html", toPage(basename(file), chapters, theme));
  for (const [name, text] of files) {
    const written = writeAtomically(join(output, name), Buffer.from(text));
    if (written.kind === "failed") return [...errors, `comdiag: ${written.message}`];
    console.log(join(output, name));
  }
  return errors;
}

/** The steps of one tactic, and its files by how their names end. */
interface Drawn extends Pick<Chapter, "steps"> {
  readonly files: readonly (readonly [string, string])[];
}

async function chaptersOf(
  replayer: Replayer,
  file: string,
  options: Omit<Options, "output">,
): Promise<{ chapters: (Chapter & Drawn)[]; findings: readonly Finding[] }> {
  const calls: ((Recording | StringRecording) & Pick<Finding, "line">)[] = [];
  const { findings } = await withScratch((recordIn) => {
    const afterTactic = ({ line }: Finding): void => {
      for (const recording of readRecordings(recordIn, calls.length)) calls.push({ ...recording, line });
    };
    return replayer.replay(file, { recordIn, afterTactic });
  });
  const chapters: (Chapter & Drawn)[] = [];
  for (const call of calls) {
    const { proof = "goal", line } = call;
    let name = proof;
    // Some file systems do not tell letter cases apart.
    for (let n = 2; chapters.some((other) => other.name.toLowerCase() === name.toLowerCase()); n++)
      name = `${proof}-${n}`;
    const drawn = call.view === "strings" ? drawStrings(call, options) : await drawSteps(call, options);
    const endings = drawn.files.map(([ending]) => ending);
    chapters.push({ name, place: `${basename(file)}, line ${line}`, endings, ...drawn });
  }
  return { chapters, findings };
}

/** The last picture is the fullest. Every step takes its places from that one, so that nothing moves. */
async function drawSteps({ steps, pinned, labels, view }: Recording, options: Omit<Options, "output">): Promise<Drawn> {
  const preferences = { pinned: new Map(pinned), labels: new Map(labels), view, reasons: options.reasons };
  const previous = await layOut(entry(steps, steps.length - 1).picture, preferences);
  const scenes = [];
  for (const { caption, picture } of steps)
    scenes.push({ caption, scene: await layOut(picture, { ...preferences, previous }) });
  const { scene } = entry(scenes, scenes.length - 1);
  return { steps: scenes, files: [...FORMATS].map(([extension, paint]) => [extension, paint(scene, options)]) };
}

/** The last step has the same diagram on both sides, so the files show the goal, and the proof as a chain. */
function drawStrings({ steps, chain }: StringRecording, options: SvgOptions): Drawn {
  const sceneOf = ({ picture, marked, above, reasons }: StringStep, previous?: StringScene): StringScene =>
    layOutStrings(picture, { marked: new Set(marked), above, reasons, previous });
  const filesOf = (suffix: string, step: StringStep): Drawn["files"] => {
    const scene = sceneOf(step);
    return [...STRING_FORMATS].map(([extension, paint]) => [suffix + extension, paint(scene, options)]);
  };
  const scenes: { caption: string; scene: StringScene }[] = [];
  for (const step of steps) scenes.push({ caption: step.caption, scene: sceneOf(step, scenes.at(-1)?.scene) });
  const goal = { ...entry(steps, 0), marked: [] };
  return { steps: scenes, files: [...filesOf("", goal), ...(chain ? filesOf("-chain", chain) : [])] };
}
