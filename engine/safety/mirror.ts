/** A view of the file system in which a few files are others, made of symbolic links. */
import { mkdirSync, readdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { directoriesAbove } from "../project/tree";

/** A directory on the way to a project may be closed to listing, and one of dune's may not exist yet. */
function entriesOf(directory: string): string[] {
  try {
    return readdirSync(directory);
  } catch {
    return [];
  }
}

/**
 * Afterwards `join(root, path)` leads to what `path` does, except for the keys of `replaced`. Each of those leads to its
 * value, or is free to be written if it has none. Only the directories above them are real.
 */
export function mirror(root: string, replaced: ReadonlyMap<string, string | undefined>): void {
  const real = new Set([...replaced.keys()].flatMap(directoriesAbove));
  for (const directory of real) {
    mkdirSync(join(root, directory), { recursive: true });
    for (const path of entriesOf(directory).map((name) => join(directory, name)))
      if (!real.has(path) && !replaced.has(path)) symlinkSync(path, join(root, path));
  }
  for (const [path, target] of replaced) if (target !== undefined) symlinkSync(target, join(root, path));
}
