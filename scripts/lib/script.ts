/** What all the scripts share: reporting, running a step, and giving up with a message. */
import { spawn } from "node:child_process";
import { setTimeout as sleep } from "node:timers/promises";
import { packageRoot } from "../../engine/install/package";
import { type Environment, shellWord } from "../../engine/install/programs";

/** A failure that the user can act on, shown without a stack trace. */
export class Stop extends Error {}

export function main(script: (args: string[]) => Promise<void>): void {
  script(process.argv.slice(2)).catch((error: unknown) => {
    console.error(error instanceof Stop ? `\n${error.message}` : error);
    process.exitCode = 1;
  });
}

export function report(step: string): void {
  console.error(`> ${step}`);
}

export type Command = readonly [string, ...string[]];

export interface StepOptions {
  readonly cwd?: string;
  readonly env?: Environment;
}

export function commandLine(command: readonly string[]): string {
  return command.map(shellWord).join(" ");
}

/** Runs a command on our own terminal, and stops the script if it fails. */
export async function step(command: Command, options: StepOptions = {}): Promise<void> {
  const [program, ...args] = command;
  const failure = await new Promise<string | undefined>((resolve) => {
    spawn(program, args, { cwd: packageRoot, ...options, stdio: "inherit" })
      .on("error", (error) => resolve(error.message))
      .on("close", (status, signal) => resolve(status === 0 ? undefined : (signal ?? `exit code ${status}`)));
  });
  if (failure !== undefined) throw new Stop(`This failed (${failure}): ${commandLine(command)}`);
}

/** For work that needs the network. */
export async function withRetries<T>(work: () => Promise<T>): Promise<T> {
  for (const seconds of [5, 30]) {
    try {
      return await work();
    } catch (error) {
      if (!(error instanceof Stop)) throw error;
      report(`${error.message}. Trying again in ${seconds} s`);
      await sleep(seconds * 1000);
    }
  }
  return work();
}
