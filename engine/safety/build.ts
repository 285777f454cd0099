/** Compiles a project's files as if some had other texts. It writes only in a scratch directory. */
import { createHash } from "node:crypto";
import { mkdirSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import pMap from "p-map";
import { type Environment, run } from "../install/programs";
import type { Toolchain } from "../install/toolchain";
import type { Unit } from "../project/graph";
import { Halted } from "../project/halted";
import type { Project } from "../project/project";
import { quietened } from "../project/tactics";
import { bytesOf, readText } from "../project/text";
import { UTF8 } from "../script/encoding";
import { mirror } from "./mirror";

/** By absolute path. A file that is not listed has the text that is on the disk. */
export type Texts = ReadonlyMap<string, string>;

export interface Failure {
  readonly kind: "failed";
  /** The file itself, or one that it requires. */
  readonly file: string;
  readonly line: number;
  readonly message: string;
}

interface Success {
  readonly kind: "compiled";
  /** For it and all that it requires: where the project keeps the `.vo`, and ours, unless the project's is current. */
  readonly replacements: ReadonlyMap<string, string>;
  /** When the project's own `.vo` was written, if that is the one in use. */
  readonly modified: number;
}

export type Outcome = Success | Failure;

export interface BuildOptions {
  /** How many files it compiles at once. */
  readonly jobs: number;
  readonly signal?: AbortSignal;
  readonly onCompile?: (file: string) => void;
}

const modified = (file: string): number => statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? NaN;

/** The source, and all that Coq's compiler writes beside it. */
function filesOf(source: string): string[] {
  const name = basename(source, ".v");
  const names = [...["v", "vo", "vos", "vok", "glob"].map((extension) => `${name}.${extension}`), `.${name}.aux`];
  return [...names, ".coq-native"].map((one) => join(dirname(source), one));
}

function failureIn(file: string, stderr: string): Failure {
  const error = Math.max(0, stderr.search(/^Error/m));
  const line = Number([...stderr.slice(0, error).matchAll(/^File ".*", line (\d+)/gm)].at(-1)?.[1] ?? 1);
  return {
    kind: "failed",
    file,
    line,
    message: stderr
      .slice(error)
      .replace(/^Error:/, "")
      .replace(/\s+/g, " ")
      .trim(),
  };
}

export class ScratchBuild {
  /** By a digest of all that the compiler is given. So no later build repeats the work of an earlier one. */
  private readonly results = new Map<string, Promise<Failure | undefined>>();

  constructor(
    private readonly scratch: string,
    private readonly toolchain: Toolchain,
    private readonly env: Environment,
    private readonly options: BuildOptions,
  ) {}

  /** The units come in the order of a build. It throws `Halted` if it is aborted. */
  async build(units: readonly Unit[], texts: Texts): Promise<Map<string, Outcome>> {
    const started = new Map<string, Promise<Outcome>>();
    const start = async (unit: Unit): Promise<[string, Outcome]> => {
      const required = Promise.all(unit.requires.flatMap((file) => started.get(file) ?? []));
      const outcome = required.then((outcomes) => this.outcomeOf(unit, outcomes, texts.get(unit.file)));
      started.set(unit.file, outcome);
      return [unit.file, await outcome];
    };
    return new Map(await pMap(units, start, { concurrency: this.options.jobs }));
  }

  private async outcomeOf({ file, project }: Unit, required: readonly Outcome[], text?: string): Promise<Outcome> {
    if (project.kind === "problem") return { kind: "failed", file, line: 1, message: project.message };
    const failure = required.find(({ kind }) => kind === "failed");
    if (failure) return failure;
    const inputs = required.filter((outcome) => outcome.kind === "compiled");
    const replacements = new Map(inputs.flatMap((input) => [...input.replacements]));
    const source = project.dune?.copy ?? file;
    const own = modified(`${source}o`);
    if (text === undefined && modified(file) <= own && inputs.every((input) => input.modified <= own))
      return { kind: "compiled", replacements, modified: own };

    const read = text === undefined ? await readText(file) : ({ kind: "text", text } as const);
    if (read.kind === "problem") return { kind: "failed", file, line: 1, message: read.message };
    const given = JSON.stringify([file, read.text, [...replacements.values()].sort()]);
    const compiled = join(this.scratch, createHash("sha256").update(given).digest("hex"), basename(`${source}o`));
    const result = this.results.get(compiled) ?? this.compile(file, project, read.text, replacements, compiled);
    this.results.set(compiled, result);
    return (
      (await result) ?? { kind: "compiled", replacements: replacements.set(`${source}o`, compiled), modified: NaN }
    );
  }

  /** In a mirror, Coq finds scripts and loaded files where the real source has them, and no `.vo` twice. */
  private async compile(
    file: string,
    { flags, directory, dune }: Project,
    text: string,
    replacements: Success["replacements"],
    compiled: string,
  ): Promise<Failure | undefined> {
    const { signal, onCompile } = this.options;
    const [source, root] = [dune?.copy ?? file, join(dirname(compiled), "root")];
    onCompile?.(file);
    mkdirSync(root, { recursive: true });
    mirror(root, new Map([...replacements, ...filesOf(source).map((path) => [path, undefined] as const)]));
    writeFileSync(join(root, source), bytesOf(quietened(text), UTF8));
    const mirrored = flags.map((flag, i) => (/^-[QR]$/.test(flags[i - 1] ?? "") ? join(root, flag) : flag));
    const [program, ...mode] = this.toolchain.compiler;
    const { ok, stderr } = await run(program, [...mode, "-q", ...mirrored, join(root, source)], {
      cwd: join(root, directory),
      env: this.env,
      signal,
    });
    if (signal?.aborted) throw new Halted({ kind: "interrupted" });
    if (ok) renameSync(join(root, `${source}o`), compiled);
    rmSync(root, { recursive: true });
    return ok ? undefined : failureIn(file, stderr.replaceAll(root, ""));
  }
}
