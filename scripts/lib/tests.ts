/** Finding test files, and the command that runs them. */
import { existsSync, readdirSync, statSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { packageRoot } from "../../engine/install/package";
import { type Command, Stop } from "./script";

/** The test files among these files and under these directories, all relative to the checkout. */
export function testFiles(paths: readonly string[]): string[] {
  return paths.flatMap((path) => {
    const full = join(packageRoot, path);
    if (!existsSync(full)) throw new Stop(`There is no test file or directory ${path}.`);
    if (!statSync(full).isDirectory()) return path;
    const names = readdirSync(full, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".test.ts"));
    return names.sort().map((name) => join(path, name));
  });
}

export function testCommand(files: readonly string[], node: string = process.execPath): Command {
  if (files.length === 0) throw new Stop("There are no tests to run.");
  // Each file keeps a Coq or a browser busy. The time limit is for one whole file, and only turns a hang into a failure.
  const limits = [`--test-concurrency=${Math.min(availableParallelism(), 8)}`, `--test-timeout=${40 * 60_000}`];
  return [node, "--import", "tsx", "--test", "--test-reporter=spec", ...limits, ...files];
}
