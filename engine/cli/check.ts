/** `comdiag check` */
import { statSync } from "node:fs";
import { join, resolve } from "node:path";
import { parseProjectFile } from "../project/projectFile";
import { PROJECT_FILE_NAMES } from "../project/project";
import { readText } from "../project/text";
import { filesUnder } from "../project/tree";
import { type Finding, printFinding } from "./findings";
import { Replayer } from "./replay";
import type { Subcommand } from "./subcommand";

/** What `--json` prints. */
interface Report {
  readonly ok: boolean;
  /** How many files can run a `diagram` tactic, and how many tactics they spell. */
  readonly files: number;
  readonly tactics: number;
  readonly errors: readonly Finding[];
}

export const check: Subcommand = (program) => {
  program
    .command("check")
    .summary("replay the diagram tactics of a project")
    .description(
      "Replays every diagram tactic with no window, and reports each failure as file:line:col: message. " +
        "Flags come from dune or the project file. Exits with 0 if all replay, 1 if not, and 2 if a path does not exist.",
    )
    .argument("[paths...]", ".v files, project files or directories", ["."])
    .option("--json", "print one JSON object instead")
    .action(async (paths: string[], { json }: { json?: boolean }, command: { error(message: string): never }) => {
      const absent = paths.find((path) => !statSync(path, { throwIfNoEntry: false }));
      if (absent !== undefined) command.error(`comdiag: ${absent}: there is no such file or directory.`);
      const replayer = await Replayer.create();
      if (replayer.kind === "problem") {
        console.error(replayer.message);
        process.exitCode = 1;
        return;
      }
      const files = [...new Set((await Promise.all(paths.map((path) => sourcesAt(resolve(path))))).flat())];
      const report = await replayAll(replayer, files, (finding) => json || console.log(printFinding(finding)));
      if (json) console.log(JSON.stringify(report));
      else console.error(summary(report));
      if (!report.ok) process.exitCode = 1;
    });
};

async function replayAll(
  replayer: Replayer,
  files: readonly string[],
  tell: (finding: Finding) => unknown,
): Promise<Report> {
  const errors: Finding[] = [];
  const counts: number[] = [];
  for (const [i, file] of files.entries()) {
    const { tactics, findings, replayed } = await replayer.replay(file, { prefix: `[${i + 1}/${files.length}] ` });
    if (replayed) counts.push(tactics);
    for (const finding of findings) tell(finding);
    errors.push(...findings);
  }
  return { ok: errors.length === 0, files: counts.length, tactics: counts.reduce((a, b) => a + b, 0), errors };
}

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

function summary({ files, tactics, errors }: Report): string {
  return `${counted(tactics, "diagram tactic")} in ${counted(files, "file")}, ${counted(errors.length, "error")}.`;
}

/** A project file stands for the sources that it lists, or else for all that lie under it. */
async function sourcesAt(path: string): Promise<string[]> {
  const isDirectory = statSync(path).isDirectory();
  const candidates = PROJECT_FILE_NAMES.map((name) => (isDirectory ? join(path, name) : join(path, "..", name)));
  if (!isDirectory && !candidates.includes(path)) return [path];
  const projectFile = isDirectory ? candidates.find((file) => statSync(file, { throwIfNoEntry: false })) : path;
  if (projectFile === undefined) return sourcesUnder(path);
  const read = await readText(projectFile);
  // A project file that cannot be read is reported with the first file that needs its flags.
  const parsed = read.kind === "text" ? parseProjectFile(projectFile, read.text) : read;
  const listed = parsed.kind === "project" ? parsed.sources : [];
  if (listed.length === 0) return sourcesUnder(join(projectFile, ".."));
  return listed.flatMap((source) =>
    statSync(source, { throwIfNoEntry: false })?.isDirectory()
      ? sourcesUnder(source)
      : source.endsWith(".v")
        ? [source]
        : [],
  );
}

const sourcesUnder = (directory: string): string[] => filesUnder(directory, ".v");
