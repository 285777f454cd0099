/** Runs the real Coq, with the plugin and the engine that `npm run build` made, in directories outside the checkout. */
import assert from "node:assert/strict";
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { UNIMATH } from "../../engine/install/libraries";
import { variables } from "../../engine/install/place";
import { type Environment, type Run, run } from "../../engine/install/programs";
import { status } from "../../engine/install/stamp";
import { type Toolchain, findToolchain } from "../../engine/install/toolchain";
import { respellModules } from "../../scripts/lib/unimath";

export const UNIMATH_FLAGS = UNIMATH.flags;

/** The first lines of a file about UniMath's categories, functors and natural transformations. */
export const PRELUDE = `Require Import UniMath.Foundations.All.
Require Import UniMath.CategoryTheory.Core.Prelude.
From CommutativeDiagrams Require Import Loader.
Local Open Scope cat.
`;

/** With these options Coq prints the error that each `Fail` caught. */
export const SHOW_FAILURES = { flags: [...UNIMATH_FLAGS, "-test-mode"] };

export type Files = Readonly<Record<string, string | Uint8Array>>;

let found: Promise<Toolchain> | undefined;

/** The Coq under test. */
export function toolchain(): Promise<Toolchain> {
  return (found ??= findToolchain().then((coq) => {
    assert(coq, "There is no coqc or rocq on PATH.");
    const state = status(coq);
    if (state.kind !== "ready") assert.fail(`${state.reason} Run \`npm run build plugin\`.`);
    return coq;
  }));
}

/** An environment in which Coq finds the plugin and the engine, and opens no window. `undefined` unsets a variable. */
export async function coqEnvironment(extra: Environment = {}): Promise<Environment> {
  return { ...process.env, ...variables(await toolchain()), COMDIAG_SOCKET: undefined, COMDIAG_UI: "none", ...extra };
}

const scratch: string[] = [];
process.on("exit", () => scratch.forEach((directory) => rmSync(directory, { recursive: true, force: true })));

/** A new directory that holds these files, and lasts as long as this process. */
export function temporaryDirectory(files: Files = {}): string {
  const directory = realpathSync(mkdtempSync(join(tmpdir(), "comdiag-")));
  scratch.push(directory);
  writeFiles(directory, files);
  return directory;
}

export function writeFiles(directory: string, files: Files): void {
  for (const [name, contents] of Object.entries(files)) {
    mkdirSync(dirname(join(directory, name)), { recursive: true });
    writeFileSync(join(directory, name), contents);
  }
}

export interface CoqOptions {
  /** UniMath's, unless given. */
  readonly flags?: readonly string[];
  readonly env?: Environment;
  /** In milliseconds. */
  readonly timeout?: number;
}

export interface CompileOptions extends CoqOptions {
  /** The name of the `.v` file. */
  readonly name?: string;
  /** Other files, such as scripts, by their paths relative to the working directory. */
  readonly files?: Files;
}

export interface Compilation extends Run {
  readonly directory: string;
  /** The text of a file in that directory. */
  read(name: string): string;
}

/** Compiles a file that exists. */
export async function coqc(directory: string, file: string, options: CoqOptions = {}): Promise<Compilation> {
  const { flags = UNIMATH_FLAGS, timeout = 600_000 } = options;
  const coq = await toolchain();
  respellModules(resolve(directory, file), coq);
  const [program, ...mode] = coq.compiler;
  const env = await coqEnvironment(options.env);
  const result = await run(program, [...mode, ...flags, file], { cwd: directory, env, timeout });
  return { ...result, directory, read: (name) => readFileSync(join(directory, name), "utf8") };
}

/** Compiles the text in a new directory. */
export function compile(text: string, options: CompileOptions = {}): Promise<Compilation> {
  const { name = "Test.v", files } = options;
  return coqc(temporaryDirectory({ ...files, [name]: text }), name, options);
}

/** Asserts that Coq accepts the text. */
export async function accepts(text: string, options: CompileOptions = {}): Promise<Compilation> {
  const result = await compile(text, options);
  assert(result.ok, `Coq refuses the file:\n${result.output}`);
  return result;
}

/** Asserts that Coq refuses the text with this error. Coq wraps long lines, so each run of blanks reads as one space. */
export async function refuses(text: string, error: RegExp, options: CompileOptions = {}): Promise<Compilation> {
  const result = await compile(text, options);
  assert.equal(result.status, 1, `Coq should report an error:\n${result.output}`);
  assert.match(result.stderr.replace(/\s+/g, " "), error);
  return result;
}
