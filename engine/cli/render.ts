/** `comdiag render` */
import { existsSync } from "node:fs";
import { basename, join } from "node:path";
import { type Command, Option } from "commander";
import { entry } from "../category/terms";
import { FORMATS } from "../export/formats";
import { type Chapter, toPage } from "../export/page";
import { readRecordings, type Recording } from "../export/record";
import { PALETTES, type Theme } from "../export/svg";
import { writeAtomically } from "../files/write";
import { withScratch } from "../install/scratch";
import { layOut } from "../layout/layout";
import { type Finding, printFinding } from "./findings";
import { Replayer } from "./replay";
import type { Subcommand } from "./subcommand";

interface Options {
  readonly output: string;
  readonly theme: Theme;
  readonly faces?: boolean;
}

export const render: Subcommand = (program) => {
  program
    .command("render")
    .summary("draw every diagram of a file")
    .description(
      "Replays a file with no window. For each diagram tactic it writes NAME.svg, NAME.tex and NAME.quiver, " +
        "named after the proof, and index.html steps through them all. It prints the files that it writes.",
    )
    .argument("<file>", "a .v file")
    .requiredOption("-o, --output <directory>", "where to write")
    .addOption(new Option("--theme <theme>", "the colours").choices(Object.keys(PALETTES)).default("light"))
    .option("--faces", "shade the faces in the SVG files")
    .action(async (file: string, options: Options, command: Command) => {
      if (!existsSync(file)) command.error(`comdiag: ${file}: there is no such file.`);
      const errors = await renderFile(file, options);
      for (const error of errors) console.error(error);
      if (errors.length > 0) process.exitCode = 1;
    });
};

/** Draws what replays, even if the rest does not. It returns the errors. */
async function renderFile(file: string, { output, theme, faces }: Options): Promise<string[]> {
  const replayer = await Replayer.create();
  if (replayer.kind === "problem") return [replayer.message];
  const { chapters, findings } = await chaptersOf(replayer, file);
  const errors = findings.map(printFinding);
  if (chapters.length === 0 && errors.length > 0) return errors;
  if (chapters.length === 0) console.error(`${file} runs no diagram tactic, so there is nothing to draw.`);

  const files = new Map<string, string>();
  for (const { name, steps } of chapters)
    for (const { scene } of steps.slice(-1))
      for (const [extension, paint] of FORMATS) files.set(name + extension, paint(scene, { theme, faces }));
  files.set("index.html", toPage(basename(file), chapters, theme, [...FORMATS.keys()]));
  for (const [name, text] of files) {
    const written = writeAtomically(join(output, name), Buffer.from(text));
    if (written.kind === "failed") return [...errors, `comdiag: ${written.message}`];
    console.log(join(output, name));
  }
  return errors;
}

async function chaptersOf(
  replayer: Replayer,
  file: string,
): Promise<{ chapters: Chapter[]; findings: readonly Finding[] }> {
  const calls: (Recording & Pick<Finding, "line">)[] = [];
  const { findings } = await withScratch((recordIn) => {
    const afterTactic = ({ line }: Finding): void => {
      for (const recording of readRecordings(recordIn, calls.length)) calls.push({ ...recording, line });
    };
    return replayer.replay(file, { recordIn, afterTactic });
  });
  const chapters: Chapter[] = [];
  for (const { proof = "goal", line, ...recording } of calls) {
    let name = proof;
    // Some file systems do not tell letter cases apart.
    for (let n = 2; chapters.some((other) => other.name.toLowerCase() === name.toLowerCase()); n++)
      name = `${proof}-${n}`;
    chapters.push({ name, place: `${basename(file)}, line ${line}`, steps: await layOutSteps(recording) });
  }
  return { chapters, findings };
}

/** The last picture is the fullest. Every step takes its places from that one, so that nothing moves. */
async function layOutSteps({ steps, pinned, labels, view }: Recording): Promise<Chapter["steps"]> {
  const wishes = { pinned: new Map(pinned), labels: new Map(labels), view };
  const previous = await layOut(entry(steps, steps.length - 1).picture, wishes);
  const scenes = [];
  for (const { caption, picture } of steps)
    scenes.push({ caption, scene: await layOut(picture, { ...wishes, previous }) });
  return scenes;
}
