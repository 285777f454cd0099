/**
 * `npm run bench phases [CORPUS [FILTER]]` splits the processor time of a call into its phases: for each script of the
 * examples, or for the goals of a corpus, beside the authors' own steps. The engine is running already.
 */
import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { Replayer } from "../engine/cli/replay";
import { packageRoot } from "../engine/install/package";
import { Checker } from "../engine/project/checker";
import { splitSentences } from "../engine/project/sentences";
import { findTactics } from "../engine/project/tactics";
import type { Span } from "../engine/project/text";
import { filesUnder } from "../engine/project/tree";
import { PRELUDE } from "../engine/safety/inventory";
import { Stopwatch } from "../engine/shorten/stopwatch";
import { temporaryDirectory } from "../test/support/coq";
import { readCorpus } from "./support/corpus";
import { median, percentile, printTable } from "./support/measure";

/** `reading` is all that Coq does unasked: it reads and opens the goal, and carries the messages. */
const PHASES = ["reading", "search", "answers", "term", "kernel"] as const;

/** In milliseconds. `tactic` is all but the kernel. */
type Times = Record<(typeof PHASES)[number] | "tactic" | "byHand", number>;

interface Goal extends Span {
  readonly tactic: string;
}

/** What `coqc -time` can tell apart, in milliseconds. */
const RESOLUTION = 1;

async function timeFile(replayer: Replayer, file: string, text: string, goals: readonly Goal[]): Promise<Times[]> {
  const sentences = splitSentences(text);
  const options = await replayer.prepare(file, sentences);
  if ("kind" in options) throw new Error(options.message);
  const stopwatch = new Stopwatch();
  const checker = new Checker({
    ...options,
    env: { ...options.env, ...stopwatch.variables },
    onTime: stopwatch.onTime,
  });
  const reach = async (offset: number): Promise<void> => {
    const arrival = await checker.advance([...PRELUDE, ...sentences.filter(({ end }) => end <= offset)], {
      loadPlugin: true,
    });
    if (arrival.kind !== "arrived") throw new Error(`${file}: ${JSON.stringify(arrival)}`);
  };
  const times: Times[] = [];
  for (const [i, { start, end, tactic }] of goals.entries()) {
    await reach(start);
    if (i === 0) await checker.attempt([`${tactic}.`]);
    const [reply, whole, phases] = await stopwatch.measure(() => checker.attempt([`abstract (time (${tactic})).`]));
    const [, user, system] = /\(([\d.]+)u,([\d.]+)s\)/.exec(reply.kind === "accepted" ? reply.output : "") ?? [];
    if (user === undefined) continue;
    const sum = (pattern: RegExp): number =>
      1000 * phases.reduce((sum, { phase, seconds }) => (pattern.test(phase) ? sum + seconds : sum), 0);
    const [inCoq, search, term] = [1000 * (Number(user) + Number(system)), sum(/^search$/), sum(/^coq\/conclude$/)];
    const answers = sum(/\//) - term;
    const [, byHand] = await stopwatch.measure(() => reach(end));
    const [reading, kernel] = [inCoq - answers - term, 1000 * whole - inCoq - search];
    times.push({ reading, search, answers, term, kernel, tactic: inCoq + search, byHand: 1000 * byHand });
  }
  await checker.stop();
  stopwatch.dispose();
  return times;
}

async function ofExamples(replayer: Replayer): Promise<void> {
  const rows = [];
  for (const file of filesUnder(join(packageRoot, "examples"), ".v")) {
    const text = readFileSync(file, "utf8");
    const runs = findTactics(splitSentences(text)).filter(({ verb }) => verb === "run");
    const goals = runs.map(({ start, end, sentence }) => ({ ...sentence, tactic: text.slice(start, end) }));
    for (const times of goals.length > 0 ? await timeFile(replayer, file, text, goals) : [])
      rows.push([basename(file), ...PHASES.map((phase) => times[phase]), times.tactic]);
  }
  printTable(["diagram run in (ms)", ...PHASES, "all but the kernel"], rows);
}

async function ofCorpus(replayer: Replayer, corpus: string, filter: string): Promise<void> {
  const all: Times[] = [];
  for (const { file, text, cases } of await readCorpus(corpus, filter))
    all.push(...(await timeFile(replayer, join(temporaryDirectory(), basename(file)), text, cases)));
  const row = (key: keyof Times): [string, ...number[]] => {
    const samples = all.map((times) => times[key]);
    return [key, median(samples), percentile(samples, 0.95), samples.reduce((a, b) => a + b, 0)];
  };
  printTable([`${all.length} goals (ms)`, "median", "95th percentile", "sum"], [...PHASES, "byHand" as const].map(row));
  const ratio = (ours: (times: Times) => number): string =>
    median(all.map((times) => ours(times) / Math.max(times.byHand, RESOLUTION))).toFixed(2);
  const [alone, checked] = [ratio(({ tactic }) => tactic), ratio(({ tactic, kernel }) => tactic + kernel)];
  console.log(`\nThe median call takes ${alone} times the authors' steps, or ${checked} with the kernel on our side.`);
}

async function main([corpus, filter = ""]: readonly string[]): Promise<void> {
  const replayer = await Replayer.create();
  if (replayer.kind === "problem") throw new Error(replayer.message);
  await (corpus === undefined ? ofExamples(replayer) : ofCorpus(replayer, corpus, filter));
}

void main(process.argv.slice(2));
