/** Finding files in a project's directories. */
import { readdirSync } from "node:fs";
import path from "node:path";

/** Nearest first. */
export function directoriesAbove(file: string): string[] {
  const parent = path.dirname(file);
  return parent === file ? [] : [parent, ...directoriesAbove(parent)];
}

export function contains(directory: string, file: string): boolean {
  const relative = path.relative(directory.normalize(), file.normalize());
  return relative.split(path.sep)[0] !== ".." && !path.isAbsolute(relative);
}

/** Hidden directories, and those in which tools keep copies. */
const FOREIGN = /^(\..*|_build|_opam|node_modules)$/;

/** In the order of their names. */
export function filesUnder(directory: string, extension: string): string[] {
  return readdirSync(directory, { withFileTypes: true })
    .filter(({ name }) => !FOREIGN.test(name))
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => {
      const file = path.join(directory, entry.name);
      return entry.isDirectory() ? filesUnder(file, extension) : entry.name.endsWith(extension) ? [file] : [];
    });
}
