/** The `.v` files that a subcommand is given. */
import { existsSync, readFileSync, statSync } from "node:fs";
import { resolve } from "node:path";
import type { Command } from "commander";
import { writeAtomically } from "../files/write";
import { sourcesAt } from "../project/sources";
import type { Problem } from "../project/text";
import { shownPath } from "./findings";

/** Absolute, and each once. A path that does not exist is a wrong call. */
export async function sourcesIn(paths: readonly string[], command: Command): Promise<string[]> {
  const absent = paths.find((path) => !statSync(path, { throwIfNoEntry: false }));
  if (absent !== undefined) command.error(`comdiag: ${absent}: there is no such file or directory.`);
  return [...new Set((await Promise.all(paths.map((path) => sourcesAt(resolve(path))))).flat())];
}

/** The user may have saved the file while Coq was at work on what it held before. */
export function replaceIfUnchanged(file: string, before: Buffer, after: Uint8Array): Problem | undefined {
  if (!existsSync(file) || !readFileSync(file).equals(before))
    return { kind: "problem", message: `${shownPath(file)} has changed meanwhile, so it is left as it is.` };
  const written = writeAtomically(file, after);
  return written.kind === "failed" ? { kind: "problem", message: written.message } : undefined;
}
