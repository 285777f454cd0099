/** The `.v` files that a path stands for. */
import { statSync } from "node:fs";
import { join } from "node:path";
import { PROJECT_FILE_NAMES } from "./project";
import { parseProjectFile } from "./projectFile";
import { readText } from "./text";
import { filesUnder } from "./tree";

/** A project file stands for the sources that it lists, or else for all that lie under it. */
export async function sourcesAt(path: string): Promise<string[]> {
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
