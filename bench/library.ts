/**
 * `npm run bench library [-- OPTION...]` puts `diagram solve` for the whole proof of lemmas of the installed UniMath,
 * with the lemmas that the authors named and with none. `--keep DIRECTORY` leaves each result there, in library.jsonl.
 */
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { main, report } from "../scripts/lib/script";
import { FAMILIES } from "../test/library/families";
import type { Lemma } from "../test/library/lemmas";
import { eachFile, type Reader } from "../test/library/reader";
import { type Cell, printTable } from "./support/measure";
import { sample } from "./support/sample";

/** The processor time of each proof with its `Qed`. One of ours that fails has none. */
interface Result extends Lemma {
  readonly tactic: string;
  readonly named?: number;
  readonly unnamed?: number;
  readonly authors: number;
}

async function measure(reader: Reader, lemma: Lemma, timeout: number): Promise<Result> {
  const prove = async (tactic: string): Promise<number | undefined> => {
    const { reply, seconds } = await reader.attempt(
      lemma.start,
      [`Timeout ${timeout} ${tactic}.`, "Qed."],
      3 * timeout,
    );
    return reply.kind === "accepted" ? seconds : undefined;
  };
  const tactic = await reader.solveWithNames(lemma);
  const named = await prove(tactic);
  const unnamed = tactic === "diagram solve" ? named : await prove("diagram solve");
  await reader.reach(lemma.start);
  return { ...lemma, tactic, named, unnamed, authors: await reader.reach(lemma.closed) };
}

function row(title: string, results: readonly Result[]): Cell[] {
  const sum = (among: readonly Result[], of: (result: Result) => number): number =>
    among.reduce((total, result) => total + of(result), 0);
  const percent = (part: number, whole: number): string => `${((100 * part) / whole).toFixed(1)}%`;
  const lines = (among: readonly Result[]): number => sum(among, ({ lines }) => lines);
  const columns = (mode: "named" | "unnamed"): Cell[] => {
    const closed = results.filter((result) => result[mode] !== undefined);
    const build = sum(closed, (result) => result[mode] ?? 0) / sum(closed, ({ authors }) => authors);
    return [
      percent(closed.length, results.length),
      percent(lines(closed), lines(results)),
      closed.length > 0 ? build.toFixed(2) : "",
    ];
  };
  return [title, results.length, ...columns("named"), ...columns("unnamed")];
}

main(async (args) => {
  const { lemmas, jobs, timeout, keep } = await sample(args, 360);
  const results: Result[] = [];
  await eachFile(
    lemmas,
    async (reader, own) => {
      for (const lemma of own) results.push(await measure(reader, lemma, timeout));
      report(`${results.length} of ${lemmas.length}: ${own[0]?.file}`);
    },
    { jobs },
  );
  const families = FAMILIES.map((name) => ({ name, own: results.filter(({ family }) => family === name) }));
  printTable(
    ["family", "lemmas", "closed", "lines", "build", "closed, none named", "lines", "build"],
    [...families.filter(({ own }) => own.length > 0).map(({ name, own }) => row(name, own)), row("all", results)],
  );
  if (keep === undefined) return;
  mkdirSync(keep, { recursive: true });
  const ordered = results.toSorted((a, b) => a.file.localeCompare(b.file) || a.start - b.start);
  writeFileSync(join(keep, "library.jsonl"), ordered.map((result) => `${JSON.stringify(result)}\n`).join(""));
});
