/** Finding and running other programs. Nothing here goes through a shell. */
import { type ChildProcess, spawn } from "node:child_process";
import { accessSync, constants, statSync } from "node:fs";
import { delimiter, resolve } from "node:path";

export type Environment = Readonly<Record<string, string | undefined>>;

export const NO_WINDOWS = "Commutative Diagrams does not run on Windows itself. Use WSL.";

export interface RunOptions {
  readonly cwd?: string;
  readonly env?: Environment;
  readonly input?: string;
  /** In milliseconds, after which the program is killed. */
  readonly timeout?: number;
  /** Kills the program. */
  readonly signal?: AbortSignal;
}

export interface Run {
  readonly ok: boolean;
  /** Null if the program could not start or was killed. */
  readonly status: number | null;
  readonly stdout: string;
  readonly stderr: string;
  /** Both streams, in the order in which they arrived. */
  readonly output: string;
}

const children = new Set<ChildProcess>();

/** Ends the programs that `run` is waiting for. */
export function terminateAll(): void {
  for (const child of children) child.kill();
}

/** Runs a program to its end. One that cannot start is a failed run, with the reason as its output. */
export function run(program: string, args: readonly string[], options: RunOptions = {}): Promise<Run> {
  const { input, ...rest } = options;
  const text = { stdout: "", stderr: "", output: "" };
  const record = (stream: "stdout" | "stderr", chunk: string): void => {
    text[stream] += chunk;
    text.output += chunk;
  };
  return new Promise((finish) => {
    const child = spawn(program, args, { ...rest, killSignal: "SIGKILL" });
    children.add(child.once("close", () => children.delete(child)));
    for (const stream of ["stdout", "stderr"] as const) {
      child[stream].setEncoding("utf8").on("data", (chunk: string) => record(stream, chunk));
    }
    // A program may exit without reading its input.
    child.stdin.on("error", () => undefined).end(input);
    child.on("error", (error) => {
      record("stderr", `${program} could not start: ${error.message}\n`);
      finish({ ok: false, status: null, ...text });
    });
    child.on("close", (status, signal) => {
      if (signal) record("stderr", `\n${program} was ended by ${signal}.\n`);
      finish({ ok: status === 0, status, ...text });
    });
  });
}

function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** The entries of a variable such as `PATH`. */
export function searchPath(value: string | undefined): string[] {
  return (value ?? "").split(delimiter).filter((entry) => entry !== "");
}

/** The first program on `PATH` with one of these names. Within one directory, earlier names win. */
export function which(names: readonly string[], env: Environment = process.env): string | undefined {
  return searchPath(env.PATH)
    .flatMap((directory) => names.map((name) => resolve(directory, name)))
    .find(isExecutable);
}

/** The text as one word of a POSIX shell, for commands that we print. */
export function shellWord(text: string): string {
  return /^[\w@%+=:,./-]+$/.test(text) ? text : `'${text.replaceAll("'", `'\\''`)}'`;
}
