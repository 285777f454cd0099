/** `comdiag shorten` */
import { availableParallelism } from "node:os";
import { type Command, InvalidArgumentError } from "commander";
import { DEFAULTS } from "../shorten/settings";
import { Batch, type Options, type Report } from "./batch";
import { counted } from "./progress";
import { Replayer } from "./replay";
import { sourcesIn } from "./sources";
import type { Subcommand } from "./subcommand";

const numeric =
  (pattern: RegExp, expected: string) =>
  (text: string): number => {
    if (!pattern.test(text)) throw new InvalidArgumentError(`It must be ${expected}.`);
    return Number(text);
  };
const count = numeric(/^[1-9]\d{0,5}$/, "a whole number from 1 to 999999");

export const shorten: Subcommand = (program) => {
  program
    .command("shorten")
    .summary("replace hand-written proofs by the solver's")
    .description(
      "Finds the proofs and branches that `diagram solve` closes, and prints a diff that replaces them. It keeps " +
        "a proof if the new one would be slower, add an axiom, change a type, a universe constraint or a transparent " +
        "value, or break a file of the project.",
    )
    .argument("<paths...>", ".v files, project files or directories")
    .option("-w, --write", "change the files instead of printing a diff")
    .option("--plain", "write ordinary tactics, which need no plugin, where those are shorter", DEFAULTS.plain)
    .option("--json", "print one JSON object instead of the diff")
    .option("--slack <seconds>", "how much longer a proof may take", numeric(/^\d*\.?\d+$/, "a number"), DEFAULTS.slack)
    .option("--effort <number>", "the bound of each search, as in Set Diagram Effort", count, DEFAULTS.effort)
    .option("-j, --jobs <number>", "how many files to work on at once", count, availableParallelism())
    .action(async (paths: string[], options: Options, command: Command) => {
      const files = await sourcesIn(paths, command);
      const replayer = await Replayer.forCommand();
      if (!replayer) return;
      const report = await new Batch(options).run(replayer, files);
      if (options.json) console.log(JSON.stringify(report));
      else console.error(summary(report));
      if (report.errors.length > 0) process.exitCode = 1;
    });
};

function summary({ files, proofs, linesBefore, linesAfter, secondsBefore, secondsAfter }: Report): string {
  if (files === 0) return "No proof was shortened.";
  const [before, after] = [secondsBefore.toFixed(1), secondsAfter.toFixed(1)];
  return (
    `${counted(proofs, "proof")} shortened in ${counted(files, "file")}.\n` +
    `Before: ${counted(linesBefore, "line")}, ${before} seconds. After: ${counted(linesAfter, "line")}, ${after} seconds.`
  );
}
