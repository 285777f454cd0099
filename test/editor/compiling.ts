/** A coqc that is still running, since a tactic is waiting for the user. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import type { Environment } from "../../engine/install/programs";
import { respellModules } from "../../scripts/lib/unimath";
import { coqEnvironment, toolchain, UNIMATH_FLAGS } from "../support/coq";

export const PATIENCE = 120_000;

/** Waits for a value that is not false or undefined. */
export async function eventually<T>(look: () => T | Promise<T>, what = String(look)): Promise<NonNullable<T>> {
  for (const start = Date.now(); Date.now() - start < PATIENCE; await pause(25)) {
    const value = await look();
    if (value) return value;
  }
  throw new Error(`This never came true: ${what}`);
}

/** The texts of the journals that the sessions in this directory have left. */
export function journals(directory: string): string[] {
  const folder = join(directory, "state", "commutative-diagrams", "journal");
  return existsSync(folder) ? readdirSync(folder).map((name) => readFileSync(join(folder, name), "utf8")) : [];
}

export interface Compiling {
  readonly directory: string;
  readonly pid: number;
  readonly done: Promise<{ ok: boolean; output: string }>;
  /** So far, with each run of blanks as one space. */
  output(): string;
  read(name?: string): string | undefined;
  kill(signal?: NodeJS.Signals): void;
}

/** Compiles `Test.v`. Journals stay in the directory, and no window of the real user is within reach. */
export async function startCoqc(directory: string, extra: Environment): Promise<Compiling> {
  const apart = { XDG_STATE_HOME: join(directory, "state"), XDG_RUNTIME_DIR: join(directory, "run") };
  const unset = ["CI", "COMDIAG_UI", "COMDIAG_WINDOW", "BROWSER", "DISPLAY", "WAYLAND_DISPLAY"].map((name) => [
    name,
    undefined,
  ]);
  const env = await coqEnvironment({ ...apart, ...Object.fromEntries(unset), ...extra } as Environment);
  const coq = await toolchain();
  respellModules(join(directory, "Test.v"), coq);
  const [program, ...mode] = coq.compiler;
  const child = spawn(program, [...mode, ...UNIMATH_FLAGS, "Test.v"], { cwd: directory, env });
  let text = "";
  for (const stream of [child.stdout, child.stderr]) stream.setEncoding("utf8").on("data", (chunk) => (text += chunk));
  const output = (): string => text.replace(/\s+/g, " ");
  const kill = (signal: NodeJS.Signals = "SIGKILL"): void => void child.kill(signal);
  return {
    directory,
    pid: child.pid ?? 0,
    done: once(child, "close").then(([status]) => ({ ok: status === 0, output: output() })),
    output,
    read: (name = "proof.diag") =>
      existsSync(join(directory, name)) ? readFileSync(join(directory, name), "utf8") : undefined,
    kill,
  };
}
