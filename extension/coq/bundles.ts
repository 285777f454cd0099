/** Runs the programs that the extension carries on VS Code's own Node, since the user may have none. */
import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { join } from "node:path";

export function startBundle(
  name: "engine" | "cli",
  args: readonly string[],
  env: NodeJS.ProcessEnv,
): ChildProcessWithoutNullStreams {
  const child = spawn(process.execPath, [join(__dirname, `${name}.js`), ...args], {
    env: { ...env, ELECTRON_RUN_AS_NODE: "1" },
    // Its own process group, so that `killBundle` reaches the compilers that it starts.
    detached: true,
  });
  child.stdin.on("error", () => undefined);
  return child;
}

export function killBundle({ pid, exitCode, signalCode }: ChildProcessWithoutNullStreams): void {
  if (pid !== undefined && exitCode === null && signalCode === null) process.kill(-pid, "SIGKILL");
}
