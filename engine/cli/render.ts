/** `comdiag render` */
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { type Command, Option } from "commander";
import { FORMATS } from "../export/formats";
import { type Chapter, toPage } from "../export/page";
import type { Recording } from "../export/record";
import { PALETTES, type Theme } from "../export/svg";
import { writeAtomically } from "../files/write";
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
  const recordIn = mkdtempSync(join(tmpdir(), "comdiag-render-"));
  const chapters: Chapter[] = [];
  // Some file systems do not tell letter cases apart.
  const taken = new Set<string>();
  const afterTactic = ({ line }: Finding): void => {
    for (const entry of readdirSync(recordIn).sort()) {
      const { proof = "goal", steps } = JSON.parse(readFileSync(join(recordIn, entry), "utf8")) as Recording;
      rmSync(join(recordIn, entry));
      let name = proof;
      for (let count = 2; taken.has(name.toLowerCase()); count++) name = `${proof}-${count}`;
      taken.add(name.toLowerCase());
      chapters.push({ name, place: `${basename(file)}, line ${line}`, steps });
    }
  };
  try {
    const { findings } = await replayer.replay(file, { recordIn, afterTactic });
    return { chapters, findings };
  } finally {
    rmSync(recordIn, { recursive: true, force: true });
  }
}
