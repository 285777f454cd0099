/** What the plugin adds to a build: its import, a file's first tactic, which starts the engine, and each later one. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, readFileSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createMessageConnection } from "vscode-jsonrpc/node";
import { packageRoot } from "../engine/install/package";
import { run } from "../engine/install/programs";
import { type Phase, PROFILE_VARIABLE } from "../protocol/profile";
import { Solve } from "../protocol/solve";
import { Initialize, PROTOCOL_VERSION, RunScript } from "../protocol/tactics";
import { PRELUDE, UNIMATH_FLAGS, coqc, temporaryDirectory } from "../test/support/coq";
import { PROOF, SCRIPT } from "../test/support/pasting";
import { type Cell, printTable, sideBySide, time } from "./support/measure";

const ROUNDS = 7;
const LOADER = "From CommutativeDiagrams Require Import Loader.\n";
const MODULES = ["Categories", "Functors", "NaturalTransformations"]
  .map((name) => `Require Import UniMath.CategoryTheory.Core.${name}.\n`)
  .join("");

// These slow down every Node, and would flatter a ratio to an empty one.
delete process.env.NODE_EXTRA_CA_CERTS;
delete process.env.NODE_OPTIONS;

const examples = join(packageRoot, "examples");
const directory = temporaryDirectory({ "warm-up.diag": SCRIPT });
cpSync(examples, directory, { recursive: true });

/** The milliseconds that `coqc -time` reports for each sentence that matches. */
async function sentences(text: string, pattern: RegExp): Promise<number[]> {
  writeFileSync(join(directory, "Timed.v"), text);
  const { ok, stdout, output } = await coqc(directory, "Timed.v", { flags: [...UNIMATH_FLAGS, "-time"] });
  if (!ok) throw new Error(output);
  return [...stdout.matchAll(/^Chars \d+ - \d+ \[(.*)\] ([\d.]+) secs/gm)]
    .filter(([, sentence = ""]) => pattern.test(sentence))
    .map(([, , seconds]) => 1000 * Number(seconds));
}

async function importing(): Promise<void> {
  const total = async (text: string): Promise<number> => (await sentences(text, /Require/)).reduce((a, b) => a + b);
  const { alone, loader } = await sideBySide(
    { alone: () => total(MODULES), loader: () => total(MODULES + LOADER) },
    ROUNDS,
  );
  printTable(
    ["UniMath's modules (ms)", "with Loader (ms)", "added (%, target 50)"],
    [[alone, loader, 100 * (loader / alone - 1)]],
  );
}

/** The processor time that the engine has used when it has loaded the code of these requests. */
async function untilReady(expected: readonly string[]): Promise<number> {
  const profile = join(temporaryDirectory(), "profile");
  const env = { ...process.env, [PROFILE_VARIABLE]: profile, NODE_COMPILE_CACHE: join(directory, "compile-cache") };
  const engine = spawn(process.execPath, [join(packageRoot, "dist", "engine.js")], { env });
  const connection = createMessageConnection(engine.stdout, engine.stdin);
  connection.listen();
  await connection.sendRequest(Initialize, { version: PROTOCOL_VERSION, expected });
  engine.stdin.end();
  await once(engine, "close");
  connection.dispose();
  return 1000 * (JSON.parse(readFileSync(profile, "utf8")) as Phase).seconds;
}

async function starting(): Promise<void> {
  const ownTime = "const { user, system } = process.cpuUsage(); (user + system) / 1000";
  const times = await sideBySide(
    {
      "an empty node": async () => Number((await run(process.execPath, ["-p", ownTime])).stdout),
      "ready for a script": () => untilReady([RunScript.method]),
      "ready to solve": () => untilReady([Solve.method]),
    },
    3 * ROUNDS,
  );
  printTable(["start of the engine", "processor time (ms)"], Object.entries(times));
  console.log();
}

async function replaying(name: string): Promise<Cell[]> {
  const text = readFileSync(join(examples, name), "utf8");
  // Another proof goes first, so that each tactic of the example is a later one.
  const afterAnother = `${PRELUDE}Module WarmUp. ${PROOF.replace("pasting.diag", "warm-up.diag")} End WarmUp.\n${text}`;
  const replays = (source: string): Promise<number[]> => sentences(source, /diagram~run/);
  const { node, first, later } = await sideBySide(
    {
      node: () => time(() => run(process.execPath, ["-e", ""])),
      first: async () => (await replays(text))[0] ?? NaN,
      later: async () => Math.max(...(await replays(afterAnother)).slice(1)),
    },
    ROUNDS,
  );
  return [name, node, first, first / node, later];
}

async function main(): Promise<void> {
  await starting();
  await importing();
  const rows: Cell[][] = [];
  for (const name of readdirSync(examples).filter((file) => file.endsWith(".v"))) {
    if (readFileSync(join(examples, name), "utf8").includes('diagram run "')) rows.push(await replaying(name));
  }
  console.log();
  printTable(["example", "empty node (ms)", "first run (ms)", "ratio", "slowest later run (ms, target 10)"], rows);
}

void main();
