/** The work of `comdiag shorten` on many files. */
import { readFileSync } from "node:fs";
import pMap from "p-map";
import { Recorder } from "../plain/recorder";
import { Checker } from "../project/checker";
import { bytesOf, readText, type Text } from "../project/text";
import type { ToplevelOptions } from "../project/toplevel";
import { type Dependents, describeBreakage } from "../safety/dependents";
import {
  candidates,
  type FileOutcome,
  type Observer,
  type Shortened,
  shortenFile,
  sourceOf,
  type Veto,
} from "../shorten/file";
import { Journal } from "../shorten/journal";
import { lineCount } from "../shorten/replacement";
import type { Settings } from "../shorten/settings";
import { Stopwatch } from "../shorten/stopwatch";
import { baseOfDiff, unifiedDiff } from "./diff";
import { atExit } from "./exit";
import { type Finding, findingAt, findingOf, printFinding, shownPath } from "./findings";
import { progress } from "./progress";
import type { Replayer } from "./replay";
import { withDependents } from "./safety";
import { replaceIfUnchanged } from "./sources";

export interface Options extends Settings {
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

/** What one file that is done adds to the report. */
interface Summary extends Pick<Report, "proofs" | "linesBefore" | "linesAfter" | "secondsBefore" | "secondsAfter"> {
  readonly kept: readonly Finding[];
}

interface Job extends Pick<Text, "text" | "encoding"> {
  readonly file: string;
  readonly bytes: Buffer;
  readonly toplevel: ToplevelOptions;
  readonly journal: Journal<Summary>;
}

interface Done {
  readonly job: Job;
  readonly outcome: Shortened;
}

export class Batch {
  private readonly report: Report = {
    ...{ files: 0, proofs: 0, linesBefore: 0, linesAfter: 0, secondsBefore: 0, secondsAfter: 0 },
    ...{ kept: [], errors: [] },
  };
  /** What each file under way has to do if the command is cut short. */
  private readonly cleanUps = new Set<() => void>();
  private readonly underWay = new Map<string, number>();
  private done = 0;
  private readonly journals: Journal<Summary>[] = [];
  /** Files whose dependents are still to be compiled, and the end of that work. */
  private readonly waiting: Done[] = [];
  private settled = Promise.resolve();
  /** The directory in which the diff applies. */
  private base = process.cwd();

  constructor(private readonly options: Options) {
    atExit(() => this.cleanUps.forEach((cleanUp) => cleanUp()));
  }

  async run(replayer: Replayer, files: readonly string[]): Promise<Report> {
    // All that the files require is compiled first, so that no Coq sees a compiled file change under it.
    const jobs: Job[] = [];
    for (const file of files) jobs.push(...(await this.prepare(replayer, file)));
    this.base = baseOfDiff(jobs.map(({ file }) => file));
    const { jobs: concurrency, write, json } = this.options;
    await withDependents(replayer, concurrency, async (dependents) => {
      await pMap(jobs, (job) => this.shorten(job, jobs.length, dependents), { concurrency });
      await this.settled;
    });
    progress.clear();
    for (const journal of this.journals) journal.remove();
    if (!write && !json && this.report.files > 0 && this.base !== process.cwd())
      console.error(`Apply the diff in ${this.base}.`);
    return this.report;
  }

  private async prepare(replayer: Replayer, file: string): Promise<Job[]> {
    progress.show(`reading ${shownPath(file)}`);
    const read = await readText(file);
    if (read.kind === "problem") return this.tell("errors", findingOf(file, read));
    const [bytes, source] = [readFileSync(file), sourceOf(read.text)];
    const journal = new Journal<Summary>(file, read.text, this.options);
    this.journals.push(journal);
    const { summary } = journal;
    this.report.linesBefore += summary?.linesBefore ?? lineCount(read.text);
    this.report.linesAfter += summary?.linesBefore ?? lineCount(read.text);
    if (summary) {
      this.count(summary);
      for (const finding of summary.kept) this.tell("kept", finding);
    }
    if (summary || candidates(source).length === 0) return [];
    const toplevel = await replayer.prepare(file, source.sentences);
    return "kind" in toplevel
      ? this.tell("errors", findingOf(file, toplevel))
      : [{ ...read, file, bytes, toplevel, journal }];
  }

  private async shorten(job: Job, total: number, dependents: Dependents): Promise<void> {
    const [stopwatch, recorder] = [new Stopwatch(), new Recorder()];
    const env = { ...job.toplevel.env, ...stopwatch.variables, ...recorder.variables };
    const checker = new Checker({ ...job.toplevel, env, onTime: stopwatch.onTime });
    const cleanUp = (): void => {
      void checker.stop();
      stopwatch.dispose();
      recorder.dispose();
      this.cleanUps.delete(cleanUp);
    };
    const observer: Observer = {
      onProgress: (share) => {
        this.underWay.set(job.file, share);
        const each = [...this.underWay].map(([file, share]) => `${shownPath(file)} ${Math.floor(100 * share)}%`);
        progress.show(`[${this.done}/${total}] ${each.join(", ")}`);
      },
      onObstacle: (offset, obstacle) => this.tell("kept", findingAt(job, offset, `this proof is kept: ${obstacle}.`)),
    };
    this.cleanUps.add(cleanUp);
    const tools = { checker, stopwatch, recorder };
    const outcome = await shortenFile(tools, sourceOf(job.text), this.options, observer, job.journal);
    this.underWay.delete(job.file);
    this.done++;
    if (outcome.kind === "shortened") {
      this.waiting.push({ job, outcome });
      this.settled = this.settled.then(() => this.settle(this.waiting.splice(0), dependents)).finally(cleanUp);
    } else {
      this.deliver(job, outcome, dependents);
      cleanUp();
    }
  }

  /** The files that were done while others were being settled go together, so that one build serves them all. */
  private async settle(group: readonly Done[], dependents: Dependents): Promise<void> {
    const isHarmless = !(await dependents.brokenBy(new Map(group.map(({ job, outcome }) => [job.file, outcome.text]))));
    for (const { job, outcome } of group) {
      const veto: Veto = async (text) => {
        const failure = await dependents.brokenBy(new Map([[job.file, text]]));
        return failure && describeBreakage(failure, shownPath(failure.file));
      };
      const stands = isHarmless || (await veto(outcome.text)) === undefined;
      this.deliver(job, stands ? outcome : await outcome.restrictedBy(veto), dependents);
    }
  }

  /** Each file is written or printed as soon as it is checked. */
  private deliver(job: Job, outcome: FileOutcome, dependents: Dependents): void {
    const kept = this.report.kept.filter(({ file }) => file === shownPath(job.file));
    const linesBefore = lineCount(job.text);
    const unchanged = { proofs: 0, linesBefore, linesAfter: linesBefore, secondsBefore: 0, secondsAfter: 0, kept };
    if (outcome.kind === "unchanged") return job.journal.finish(job.text, unchanged);
    if (outcome.kind === "failed") return void this.tell("errors", findingAt(job, outcome.offset, outcome.message));
    const { options } = this;
    const result = bytesOf(outcome.text, job.encoding);
    const problem = options.write ? replaceIfUnchanged(job.file, job.bytes, result) : undefined;
    if (problem) return void this.tell("errors", findingAt(job, 0, problem.message));
    dependents.accept(new Map([[job.file, outcome.text]]));
    progress.clear();
    if (!options.write && !options.json) process.stdout.write(unifiedDiff(this.base, job.file, job.bytes, result));
    const { text, proofs, secondsBefore, secondsAfter } = outcome;
    const summary = { ...unchanged, proofs, linesAfter: lineCount(text), secondsBefore, secondsAfter };
    this.count(summary);
    if (options.write) job.journal.finish(text, summary);
  }

  private count({ proofs, linesBefore, linesAfter, secondsBefore, secondsAfter }: Summary): void {
    const { report } = this;
    report.files += Number(proofs > 0);
    report.proofs += proofs;
    report.linesAfter += linesAfter - linesBefore;
    report.secondsBefore += secondsBefore;
    report.secondsAfter += secondsAfter;
  }

  private tell(list: "kept" | "errors", finding: Finding): [] {
    this.report[list].push(finding);
    progress.clear();
    if (!this.options.json) console.error(printFinding(finding));
    return [];
  }
}
