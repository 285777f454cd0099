/**
 * `npm run bench package [-- PACKAGE [DIRECTORY]]` shortens a copy of one package of the installed UniMath, and builds it
 * with `make` before and after. With a directory the copy stays there, and a run that is interrupted goes on in it.
 */
import { cpSync, existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join, relative, resolve } from "node:path";
import type { Report } from "../engine/cli/batch";
import { packageRoot } from "../engine/install/package";
import { run } from "../engine/install/programs";
import { requirements } from "../engine/project/imports";
import { splitSentences } from "../engine/project/sentences";
import { filesUnder } from "../engine/project/tree";
import { lineCount } from "../engine/shorten/replacement";
import { main, Stop } from "../scripts/lib/script";
import { installedUniMath } from "../test/library/lemmas";
import { coqEnvironment, temporaryDirectory, toolchain, UNIMATH_FLAGS } from "../test/support/coq";
import { printTable } from "./support/measure";
import { rebracketings } from "./support/rebracketings";

interface Build {
  readonly lines: number;
  readonly rebracketings: number;
  /** Of processor time, with the engine's. */
  readonly seconds: number;
}

/** The files outside the package that it requires and that require it. Coq refuses their installed copies beside ours. */
function filesBetween(library: string, own: readonly string[]): string[] {
  const requiresOwn = new Map<string, boolean>();
  const visit = (file: string): boolean => {
    if (!requiresOwn.has(file)) {
      const modules = requirements(splitSentences(readFileSync(join(library, file), "utf8"))).flatMap((r) => r.modules);
      const required = modules.map((name) => `${name.replace(/^UniMath\./, "").replaceAll(".", "/")}.v`);
      const below = required.filter((other) => existsSync(join(library, other))).map(visit);
      requiresOwn.set(file, own.includes(file) || below.includes(true));
    }
    return requiresOwn.get(file) === true;
  };
  own.forEach(visit);
  return [...requiresOwn].flatMap(([file, does]) => (does && !own.includes(file) ? file : []));
}

/** Builds everything anew. The time is that of the package's own files. */
async function build(cwd: string, own: readonly string[]): Promise<Build> {
  const makefile = (await toolchain()).isRocq ? "rocq makefile" : "coq_makefile";
  const make = `make -j${availableParallelism()} TIMECMD='bash time.sh'`;
  writeFileSync(join(cwd, "time.sh"), 'TIMEFORMAT="%U %S ${*: -1}"; { time "$@" 2>&3; } 3>&2 2>>times\n');
  const command = `${makefile} -f _CoqProject -o Makefile && make clean && : >times && ${make}`;
  const { ok, stderr } = await run("sh", ["-c", command], { cwd, env: await coqEnvironment() });
  if (!ok) throw new Stop(`make fails in ${cwd}:\n${stderr}`);
  const times = readFileSync(join(cwd, "times"), "utf8")
    .split("\n")
    .map((line) => line.split(" "))
    .filter(([, , file = ""]) => own.includes(file));
  const texts = own.map((file) => readFileSync(join(cwd, file), "utf8"));
  const sum = (numbers: readonly number[]): number => numbers.reduce((a, b) => a + b, 0);
  return {
    lines: sum(texts.map(lineCount)),
    rebracketings: sum(texts.map(rebracketings)),
    seconds: sum(times.map(([user, system]) => Number(user) + Number(system))),
  };
}

main(async ([name = "CategoryTheory/Monoidal", directory]) => {
  const library = await installedUniMath();
  if (!existsSync(join(library, name))) throw new Stop(`The installed UniMath has no package ${name}.`);
  const own = filesUnder(join(library, name), ".v").map((file) => relative(library, file));
  const cwd = directory === undefined ? temporaryDirectory() : resolve(directory);
  const record = join(cwd, "before.json");
  if (!existsSync(record)) {
    const files = [...own, ...filesBetween(library, own)];
    mkdirSync(cwd, { recursive: true });
    for (const file of files) cpSync(join(library, file), join(cwd, file));
    const project = ["-Q . UniMath", `-arg "${UNIMATH_FLAGS.join(" ")}"`, ...files];
    writeFileSync(join(cwd, "_CoqProject"), `${project.join("\n")}\n`);
    writeFileSync(record, JSON.stringify(await build(cwd, own)));
  }
  const before = JSON.parse(readFileSync(record, "utf8")) as Build;

  const command = [join(packageRoot, "dist", "cli.js"), "shorten", "--write", "--json", name];
  const { stdout, stderr } = await run(process.execPath, command, { cwd, env: await coqEnvironment() });
  if (stdout === "") throw new Stop(stderr);
  const { proofs, kept, errors } = JSON.parse(stdout) as Report;
  const after = await build(cwd, own);
  printTable(
    [`the ${own.length} files of ${name}`, "before", "after"],
    [
      ["lines", before.lines, after.lines],
      ["lines that rewrite by associativity", before.rebracketings, after.rebracketings],
      ["processor time of make (s)", before.seconds, after.seconds],
    ],
  );
  console.log(`\n${proofs} proofs are shortened, and ${kept.length} more could be but are kept.`);
  for (const { file, line, message } of errors) console.log(`${file}:${line}: ${message}`);
});
