/** `comdiag check` */
import type { Command } from "commander";
import { type Finding, printFinding } from "./findings";
import { counted } from "./progress";
import { Replayer } from "./replay";
import { sourcesIn } from "./sources";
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
    .action(async (paths: string[], { json }: { json?: boolean }, command: Command) => {
      const files = await sourcesIn(paths, command);
      const replayer = await Replayer.forCommand();
      if (!replayer) return;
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

function summary({ files, tactics, errors }: Report): string {
  return `${counted(tactics, "diagram tactic")} in ${counted(files, "file")}, ${counted(errors.length, "error")}.`;
}
