/** The `.v` files that a subcommand is given. */
import { existsSync, readFileSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import type { Command } from "commander";
import { writeAtomically } from "../files/write";
import { PROJECT_FILE_NAMES } from "../project/project";
import { parseProjectFile } from "../project/projectFile";
import { type Problem, readText } from "../project/text";
import { filesUnder } from "../project/tree";
import { shownPath } from "./findings";

/** Absolute, and each once. A path that does not exist is a wrong call. */
export async function sourcesIn(paths: readonly string[], command: Command): Promise<string[]> {
  const absent = paths.find((path) => !statSync(path, { throwIfNoEntry: false }));
  if (absent !== undefined) command.error(`comdiag: ${absent}: there is no such file or directory.`);
  return [...new Set((await Promise.all(paths.map((path) => sourcesAt(resolve(path))))).flat())];
}

/** A project file stands for the sources that it lists, or else for all that lie under it. */
async function sourcesAt(path: string): Promise<string[]> {
  const isDirectory = statSync(path).isDirectory();
  const candidates = PROJECT_FILE_NAMES.map((name) => (isDirectory ? join(path, name) : join(path, "..", name)));
  if (!isDirectory && !candidates.includes(path)) return [path];
  const projectFile = isDirectory ? candidates.find((file) => statSync(file, { throwIfNoEntry: false })) : path;
  if (projectFile === undefined) return sourcesUnder(path);
  const read = await readText(projectFile);
  // A project file that cannot be read is reported with the first file that needs its flags.
  const parsed = read.kind === "text" ? parseProjectFile(projectFile, read.text) : read;
  const listed = parsed.kind === "project" ? parsed.sources : [];
  if (listed.length === 0) return sourcesUnder(join(projectFile, ".."));
  return listed.flatMap((source) =>
    statSync(source, { throwIfNoEntry: false })?.isDirectory()
      ? sourcesUnder(source)
      : source.endsWith(".v")
        ? [source]
        : [],
  );
}

const sourcesUnder = (directory: string): string[] => filesUnder(directory, ".v");

/** The user may have saved the file while Coq was at work on what it held before. */
export function replaceIfUnchanged(file: string, before: Buffer, after: Uint8Array): Problem | undefined {
  if (!existsSync(file) || !readFileSync(file).equals(before))
    return { kind: "problem", message: `${shownPath(file)} has changed meanwhile, so it is left as it is.` };
  const written = writeAtomically(file, after);
  return written.kind === "failed" ? { kind: "problem", message: written.message } : undefined;
}
