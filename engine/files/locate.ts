/** Where the files that a tactic names are. */
import { existsSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import type { Place } from "../../protocol/tactics";

/** Where a new picture of this name goes: beside the `.v` file, or in the working directory if Coq knows of none. */
export function besideSource({ file, directory }: Place, name: string): string {
  return resolve(directory, file === undefined ? "" : dirname(file), name);
}

/** The path in the source tree that a path in dune's build directory stands for. Any other stands for itself. */
export function inSourceTree(path: string, env: NodeJS.ProcessEnv = process.env): string {
  // dune sets these for what it runs. The build directory need not be `_build`.
  const { INSIDE_DUNE: context, DUNE_SOURCEROOT: sources } = env;
  if (context && sources && path.startsWith(`${context}/`)) return join(sources, relative(context, path));
  const [, root, rest] = /^(.*)\/_build\/(?:\.sandbox\/[^/]+\/)?[^/]+\/(.*)$/s.exec(path) ?? [];
  if (root === undefined || rest === undefined) return path;
  return ["dune-project", "dune-workspace"].some((name) => existsSync(join(root, name))) ? join(root, rest) : path;
}

/**
 * The script that a tactic names: beside the file that holds the tactic, else from the working directory, else where it
 * would go. dune compiles a copy of the sources and discards changes to it, so the original comes before the copy.
 */
export function locate({ loaded, file, directory }: Place, name: string): string {
  const folders = [...[loaded, file].flatMap((source) => (source === undefined ? [] : dirname(source))), "."];
  // A file that was copied from macOS may have its accents decomposed.
  const spellings = [...new Set([name, name.normalize("NFC"), name.normalize("NFD")])];
  const candidates = folders
    .flatMap((folder) => spellings.map((spelling) => resolve(directory, folder, spelling)))
    .flatMap((path) => [inSourceTree(path), path]);
  return candidates.find((candidate) => existsSync(candidate)) ?? candidates[0] ?? name;
}
