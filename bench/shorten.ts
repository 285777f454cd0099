/**
 * `npm run bench shorten [COUNT [SEED [OPTION...]]]` runs `comdiag shorten` on copies of files of the installed UniMath,
 * drawn from those that rewrite by an associativity law. The options are passed on.
 */
import { readFileSync } from "node:fs";
import { join, relative } from "node:path";
import type { Report } from "../engine/cli/batch";
import { packageRoot } from "../engine/install/package";
import { run } from "../engine/install/programs";
import { filesUnder } from "../engine/project/tree";
import { lineCount } from "../engine/shorten/replacement";
import { installedUniMath, shuffled } from "../test/library/lemmas";
import { temporaryDirectory } from "../test/support/coq";
import { printTable } from "./support/measure";
import { rebracketings } from "./support/rebracketings";

async function main([count = "20", seed = "1", ...options]: readonly string[]): Promise<void> {
  const library = await installedUniMath();
  const all = filesUnder(library, ".v")
    .map((file) => ({ name: relative(library, file), text: readFileSync(file, "utf8") }))
    .filter(({ text }) => rebracketings(text) > 0);
  const drawn = shuffled(all, seed, ({ name }) => name).slice(0, Number(count));
  const cwd = temporaryDirectory(Object.fromEntries(drawn.map(({ name, text }) => [name, text])));

  const command = [join(packageRoot, "dist", "cli.js"), "shorten", "--write", "--json", ...options, "."];
  const { stdout, stderr } = await run(process.execPath, command, { cwd });
  if (stdout === "") throw new Error(stderr);
  const report = JSON.parse(stdout) as Report;
  const rows = drawn.map(({ name, text }) => {
    const after = readFileSync(join(cwd, name), "utf8");
    return { name, counts: [lineCount(text), lineCount(after), rebracketings(text), rebracketings(after)] };
  });
  const totals = [0, 1, 2, 3].map((column) => rows.reduce((sum, { counts }) => sum + (counts[column] ?? 0), 0));
  printTable(
    ["file", "lines", "after", "rewrite by associativity", "after"],
    [...rows.map(({ name, counts }) => [name, ...counts]), [`${drawn.length} of ${all.length} files`, ...totals]],
  );
  const [, , before = 0, after = 0] = totals;
  console.log(`\n${(100 - (100 * after) / before).toFixed(0)}% of the lines that rewrite by associativity are gone.`);
  console.log(`${report.proofs} proofs are shortened, and ${report.kept.length} more could be but are kept.`);
  const [slow, fast] = [report.secondsBefore.toFixed(1), report.secondsAfter.toFixed(1)];
  console.log(`The ${report.files} files that changed took ${slow} s of processor time, and take ${fast} s.`);
  for (const { file, line, message } of [...report.kept, ...report.errors]) console.log(`${file}:${line}: ${message}`);
}

void main(process.argv.slice(2));
