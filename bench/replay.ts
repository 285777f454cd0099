/** How replay's time and memory grow: each job at one size, and at ten times that size. */
import { join } from "node:path";
import { accepts, PRELUDE, temporaryDirectory, UNIMATH_FLAGS } from "../test/support/coq";
import { type Cell, median, printTable } from "./support/measure";

const ROUNDS = 3;

interface Job {
  readonly title: string;
  readonly size: number;
  /** A lemma's binders and conclusion, the script that proves it, and how often. */
  readonly make: (n: number) => { statement: string; script: readonly string[]; calls?: number };
}

const times = <T>(n: number, make: (i: number) => T): T[] => Array.from({ length: n }, (_, i) => make(i));

const LOOPS = "(C : category) (a : C) (e d : a --> a) (H : e · e = d)";

const JOBS: readonly Job[] = [
  {
    title: "lines of a script",
    size: 10_000,
    make: (n) => ({
      statement: `${LOOPS} : e · e · d = d · e · e`,
      script: [
        ...times(n, (i) => (i % 2 === 0 ? 'rewrite "e · e" to "d" by "H"' : 'rewrite "d" to "e · e" by "H"')),
        ...times(2, () => 'rewrite "e · e" to "d" by "H"'),
      ],
    }),
  },
  {
    title: "hypotheses, all used",
    size: 1000,
    make: (n) => ({
      statement: `(C : category) (a b : C) (${times(n + 1, (i) => `f${i}`).join(" ")} : a --> b)
        ${times(n, (i) => `(H${i} : @paths (@precategory_morphisms C a b) f${i} f${i + 1})`).join(" ")} : f0 = f${n}`,
      script: times(n, (i) => `rewrite "f${i}" to "f${i + 1}" by "H${i}"`),
    }),
  },
  {
    title: "arrows of a path",
    size: 1000,
    make: (n) => ({
      statement: `${LOOPS} : ${times(n, () => "e").join(" · ")} = ${times(n / 2, () => "d").join(" · ")}`,
      script: times(n / 2, () => 'rewrite "e · e" to "d" by "H"'),
    }),
  },
  {
    title: "tactic calls in a file",
    size: 1000,
    make: (calls) => ({
      statement: `${LOOPS} : e · e · d = d · d`,
      script: ['rewrite "e · e" to "d" by "H"'],
      calls,
    }),
  },
];

/** Loaded into the engine: says at its exit what it takes of the machine, and what it still holds. */
const PROBE = `process.on("exit", () => {
  const resident = process.memoryUsage.rss();
  gc();
  const megabytes = [resident / 1e6, process.memoryUsage().heapUsed / 1e6];
  require("fs").writeFileSync("memory.json", JSON.stringify(megabytes));
});`;
const probe = join(temporaryDirectory({ "probe.js": PROBE }), "probe.js");

async function measure(job: Job, n: number): Promise<number[]> {
  const { statement, script, calls = 1 } = job.make(n);
  const lemmas = times(calls, (i) => `Lemma job${i} ${statement}.\nProof. diagram run "job.diag". Qed.\n`);
  // The first call starts the engine, which is not part of the job.
  const warmUp = `Lemma first ${LOOPS} : e = e. Proof. diagram exec "succeed". Abort.\n`;
  const { stdout, read } = await accepts(PRELUDE + warmUp + lemmas.join(""), {
    files: { "job.diag": [...script, "succeed"].join("\n") },
    flags: [...UNIMATH_FLAGS, "-time"],
    env: { NODE_OPTIONS: `--expose-gc --require ${JSON.stringify(probe)}` },
  });
  const total = (sentence: RegExp): number =>
    [...stdout.matchAll(/^Chars \d+ - \d+ \[(.*)\] ([\d.]+) secs/gm)]
      .filter(([, text = ""]) => sentence.test(text))
      .reduce((sum, [, , seconds]) => sum + 1000 * Number(seconds), 0);
  return [total(/diagram~run/), total(/^Qed/), ...(JSON.parse(read("memory.json")) as number[])];
}

async function main(): Promise<void> {
  const rows: Cell[][] = [];
  for (const job of JOBS) {
    const sizes = [job.size / 10, job.size];
    const samples = sizes.map((): number[][] => []);
    for (let round = 0; round < ROUNDS; round++)
      for (const [i, n] of sizes.entries()) samples[i]?.push(await measure(job, n));
    const [small = [], large = []] = samples.map((runs) => times(4, (k) => median(runs.map((run) => run[k] ?? NaN))));
    rows.push(
      [job.title, job.size / 10, ...small, ""],
      ["", job.size, ...large, (large[0] ?? NaN) / (small[0] ?? NaN)],
    );
  }
  printTable(["job", "size", "tactic (ms)", "Qed (ms)", "engine (MB)", "live heap (MB)", "time ratio"], rows);
}

void main();
