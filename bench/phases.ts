/**
 * `npm run bench phases [-- OPTION...]` splits the processor time of a call into its phases: for each script of the
 * examples or, given an option, for lemmas of UniMath, beside the authors' own steps. The engine is running already.
 */
import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { Replayer } from "../engine/cli/replay";
import { packageRoot } from "../engine/install/package";
import { splitSentences } from "../engine/project/sentences";
import { findTactics } from "../engine/project/tactics";
import type { Span } from "../engine/project/text";
import { filesUnder } from "../engine/project/tree";
import { main, Stop } from "../scripts/lib/script";
import { eachFile, Reader } from "../test/library/reader";
import { median, percentile, printTable } from "./support/measure";
import { sample } from "./support/sample";

/** `reading` is all that Coq does unasked: it reads and opens the goal, and carries the messages. */
const PHASES = ["reading", "search", "answers", "term", "kernel"] as const;

/** In milliseconds. `tactic` is all but the kernel. */
type Times = Record<(typeof PHASES)[number] | "tactic" | "byHand", number>;

/** What `coqc -time` can tell apart, in milliseconds. */
const RESOLUTION = 1;

/** Nothing comes back if the tactic fails. The span is that of the steps that it stands for. */
async function timeCall(reader: Reader, { start, end }: Span, tactic: string, limit?: number): Promise<Times[]> {
  const { reply, seconds: whole, phases } = await reader.attempt(start, [`abstract (time (${tactic})).`], limit);
  const [, user, system] = /\(([\d.]+)u,([\d.]+)s\)/.exec(reply.kind === "accepted" ? reply.output : "") ?? [];
  if (user === undefined) return [];
  const sum = (pattern: RegExp): number =>
    1000 * phases.reduce((sum, { phase, seconds }) => (pattern.test(phase) ? sum + seconds : sum), 0);
  const [inCoq, search, term] = [1000 * (Number(user) + Number(system)), sum(/^search$/), sum(/^coq\/conclude$/)];
  const answers = sum(/\//) - term;
  const [reading, kernel] = [inCoq - answers - term, 1000 * whole - inCoq - search];
  return [{ reading, search, answers, term, kernel, tactic: inCoq + search, byHand: 1000 * (await reader.reach(end)) }];
}

async function ofExamples(): Promise<void> {
  const replayer = await Replayer.create();
  if (replayer.kind === "problem") throw new Stop(replayer.message);
  const rows = [];
  for (const file of filesUnder(join(packageRoot, "examples"), ".v")) {
    const runs = findTactics(splitSentences(readFileSync(file, "utf8"))).filter(({ verb }) => verb === "run");
    if (runs.length === 0) continue;
    const reader = await Reader.open(replayer, file);
    for (const [i, { start, end, sentence }] of runs.entries()) {
      const tactic = reader.text.slice(start, end);
      if (i === 0) await reader.attempt(sentence.start, [`${tactic}.`]);
      for (const times of await timeCall(reader, sentence, tactic))
        rows.push([basename(file), ...PHASES.map((phase) => times[phase]), times.tactic]);
    }
    await reader.close();
  }
  printTable(["diagram run in (ms)", ...PHASES, "all but the kernel"], rows);
}

async function ofLibrary(args: readonly string[]): Promise<void> {
  const { lemmas, jobs, timeout } = await sample(args, 100);
  const all: Times[] = [];
  await eachFile(
    lemmas,
    async (reader, own) => {
      for (const [i, lemma] of own.entries()) {
        const tactic = await reader.solveWithNames(lemma);
        if (i === 0) await reader.attempt(lemma.start, [`${tactic}.`], timeout);
        all.push(...(await timeCall(reader, lemma, tactic, timeout)));
      }
    },
    { jobs },
  );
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

main((args) => (args.length === 0 ? ofExamples() : ofLibrary(args)));
