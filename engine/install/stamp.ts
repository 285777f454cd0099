/** What a build was made from, so that a change to any of it is noticed. */
import { createHash } from "node:crypto";
import { existsSync, readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { LIBRARIES } from "./libraries";
import { packageRoot } from "./package";
import { placeFor } from "./place";
import { type Toolchain, findModule } from "./toolchain";

export interface Stamp {
  readonly coq: { readonly name: string; readonly digest: string };
  readonly sources: string;
  /** A digest for each library that is installed, by its name. */
  readonly libraries: Readonly<Record<string, string>>;
}

export type Status = { readonly kind: "ready" } | { readonly kind: "unbuilt" | "stale"; readonly reason: string };

export const pluginSources: string = join(packageRoot, "plugin");

/** The files under a directory, relative to it, without what dune leaves there. */
export function sourceFiles(directory: string): string[] {
  return readdirSync(directory, { withFileTypes: true })
    .filter(({ name }) => !/^[._]/.test(name))
    .flatMap((entry) =>
      entry.isDirectory() ? sourceFiles(join(directory, entry.name)).map((file) => join(entry.name, file)) : entry.name,
    )
    .sort();
}

function digest(paths: readonly string[]): string {
  const hash = createHash("sha256");
  for (const path of paths) hash.update(readFileSync(path));
  return hash.digest("hex");
}

export function currentStamp(toolchain: Toolchain): Stamp {
  // A `.vo` file holds the digests of all that it requires, so one file stands for what lies beneath it.
  const prelude = join(toolchain.where, "theories", "Init", "Prelude.vo");
  const libraries = LIBRARIES.flatMap(({ name, witness }): [string, string][] => {
    const path = findModule(toolchain, witness);
    return path === undefined ? [] : [[name, digest([path])]];
  });
  return {
    coq: { name: toolchain.name, digest: digest([toolchain.compiler[0], prelude].filter(existsSync)) },
    sources: digest(sourceFiles(pluginSources).map((file) => join(pluginSources, file))),
    libraries: Object.fromEntries(libraries),
  };
}

export function readStamp(file: string): Stamp | undefined {
  try {
    const stamp = JSON.parse(readFileSync(file, "utf8")) as Stamp;
    return stamp.coq.name && stamp.libraries ? stamp : undefined;
  } catch {
    return undefined;
  }
}

function difference(old: Stamp, now: Stamp): string | undefined {
  if (old.coq.name !== now.coq.name) return `${now.coq.name} has replaced ${old.coq.name}`;
  if (old.coq.digest !== now.coq.digest) return `${now.coq.name} has changed`;
  if (old.sources !== now.sources) return "The plugin's sources have changed";
  for (const { name } of LIBRARIES) {
    const [before, after] = [old.libraries[name], now.libraries[name]];
    if (before === after) continue;
    return `${name} has ${before === undefined ? "been installed" : after === undefined ? "been removed" : "changed"}`;
  }
  return undefined;
}

export function status(toolchain: Toolchain, now: Stamp = currentStamp(toolchain)): Status {
  const saved = readStamp(placeFor(toolchain).stamp);
  if (saved === undefined || !existsSync(join(placeFor(toolchain).theories, "Loader.vo"))) {
    return { kind: "unbuilt", reason: `The plugin is not built for ${toolchain.name} (${toolchain.where}).` };
  }
  const change = difference(saved, now);
  return change === undefined ? { kind: "ready" } : { kind: "stale", reason: `${change} since the plugin was built.` };
}
