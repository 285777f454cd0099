/** `comdiag shorten` */
import { readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { relative } from "node:path";
import { type Command, InvalidArgumentError } from "commander";
import { createTwoFilesPatch, FILE_HEADERS_ONLY } from "diff";
import pMap from "p-map";
import { Recorder } from "../plain/recorder";
import { Checker } from "../project/checker";
import { bytesOf, readText, type Text } from "../project/text";
import type { ToplevelOptions } from "../project/toplevel";
import { candidates, type FileOutcome, type Observer, shortenFile, sourceOf } from "../shorten/file";
import { DEFAULTS, OBSTACLES, type Settings } from "../shorten/proof";
import { lineCount } from "../shorten/replacement";
import { Stopwatch } from "../shorten/stopwatch";
import { atExit } from "./exit";
import { type Finding, findingAt, findingOf, printFinding, shownPath } from "./findings";
import { counted, progress } from "./progress";
import { Replayer } from "./replay";
import { replaceIfUnchanged, sourcesIn } from "./sources";
import type { Subcommand } from "./subcommand";

interface Options extends Settings {
  readonly write?: boolean;
  readonly json?: boolean;
  readonly jobs: number;
}

/** What `--json` prints. */
export interface Report {
  /** How many are shortened. */
  files: number;
  proofs: number;
  /** Of all the files given. */
  linesBefore: number;
  linesAfter: number;
  /** Processor time of the files that are shortened. */
  secondsBefore: number;
  secondsAfter: number;
  /** The proofs that stay as they are, though the solver closes a branch of them. */
  readonly kept: Finding[];
  readonly errors: Finding[];
}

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
      "Finds the proofs and branches that `diagram solve` closes, and prints a diff that replaces them. It leaves " +
        "alone a transparent proof, one that would get slower, and a file that Coq would no longer accept.",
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

/** It is made of the files' bytes, so that `patch -p1` applies it whatever their encoding. */
function unifiedDiff(file: string, before: Uint8Array, after: Uint8Array): Buffer {
  const asBytes = (content: Uint8Array | string): string => Buffer.from(content).toString("latin1");
  const name = asBytes(relative(process.cwd(), file));
  const options = { context: 3, headerOptions: FILE_HEADERS_ONLY };
  const patch = createTwoFilesPatch(
    `a/${name}`,
    `b/${name}`,
    asBytes(before),
    asBytes(after),
    undefined,
    undefined,
    options,
  );
  return Buffer.from(patch, "latin1");
}

interface Job extends Pick<Text, "text" | "encoding"> {
  readonly file: string;
  readonly bytes: Buffer;
  readonly toplevel: ToplevelOptions;
}

class Batch {
  private readonly report: Report = {
    ...{ files: 0, proofs: 0, linesBefore: 0, linesAfter: 0, secondsBefore: 0, secondsAfter: 0 },
    ...{ kept: [], errors: [] },
  };
  /** What each file under way has to do if the command is cut short. */
  private readonly cleanUps = new Set<() => void>();
  private readonly underWay = new Map<string, number>();
  private done = 0;

  constructor(private readonly options: Options) {
    atExit(() => this.cleanUps.forEach((cleanUp) => cleanUp()));
  }

  async run(replayer: Replayer, files: readonly string[]): Promise<Report> {
    // All that the files require is compiled first, so that no Coq sees a compiled file change under it.
    const jobs: Job[] = [];
    for (const file of files) jobs.push(...(await this.prepare(replayer, file)));
    const work = async (job: Job): Promise<void> => this.deliver(job, await this.shorten(job, jobs.length));
    await pMap(jobs, work, { concurrency: this.options.jobs });
    progress.clear();
    return this.report;
  }

  private async prepare(replayer: Replayer, file: string): Promise<Job[]> {
    progress.show(`reading ${shownPath(file)}`);
    const read = await readText(file);
    if (read.kind === "problem") return this.tell("errors", findingOf(file, read));
    const [bytes, source] = [readFileSync(file), sourceOf(read.text)];
    this.report.linesAfter = this.report.linesBefore += lineCount(read.text);
    if (candidates(source).length === 0) return [];
    const toplevel = await replayer.prepare(file, source.sentences);
    return "kind" in toplevel ? this.tell("errors", findingOf(file, toplevel)) : [{ ...read, file, bytes, toplevel }];
  }

  private async shorten(job: Job, total: number): Promise<FileOutcome> {
    const [stopwatch, recorder] = [new Stopwatch(), new Recorder()];
    const env = { ...job.toplevel.env, ...stopwatch.variables, ...recorder.variables };
    const checker = new Checker({ ...job.toplevel, env, onTime: stopwatch.onTime });
    const cleanUp = (): void => {
      void checker.stop();
      stopwatch.dispose();
      recorder.dispose();
    };
    const observer: Observer = {
      onProgress: (share) => {
        this.underWay.set(job.file, share);
        const each = [...this.underWay].map(([file, share]) => `${shownPath(file)} ${Math.floor(100 * share)}%`);
        progress.show(`[${this.done}/${total}] ${each.join(", ")}`);
      },
      onObstacle: (offset, obstacle) =>
        this.tell("kept", findingAt(job, offset, `this proof is kept: ${OBSTACLES[obstacle]}.`)),
    };
    this.cleanUps.add(cleanUp);
    try {
      return await shortenFile({ checker, stopwatch, recorder }, sourceOf(job.text), this.options, observer);
    } finally {
      cleanUp();
      this.cleanUps.delete(cleanUp);
      this.underWay.delete(job.file);
      this.done++;
    }
  }

  /** Each file is written or printed as soon as it is done, so an interrupt loses only those under way. */
  private deliver(job: Job, outcome: FileOutcome): void {
    if (outcome.kind === "unchanged") return;
    if (outcome.kind === "failed") return void this.tell("errors", findingAt(job, outcome.offset, outcome.message));
    const { report, options } = this;
    const result = bytesOf(outcome.text, job.encoding);
    const problem = options.write ? replaceIfUnchanged(job.file, job.bytes, result) : undefined;
    if (problem) return void this.tell("errors", findingAt(job, 0, problem.message));
    progress.clear();
    if (!options.write && !options.json) process.stdout.write(unifiedDiff(job.file, job.bytes, result));
    report.files++;
    report.proofs += outcome.proofs;
    report.linesAfter += lineCount(outcome.text) - lineCount(job.text);
    report.secondsBefore += outcome.secondsBefore;
    report.secondsAfter += outcome.secondsAfter;
  }

  private tell(list: "kept" | "errors", finding: Finding): [] {
    this.report[list].push(finding);
    progress.clear();
    if (!this.options.json) console.error(printFinding(finding));
    return [];
  }
}
