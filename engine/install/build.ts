/** Builds the plugin and its `.v` files against the user's Coq. It needs no root, and writes only to its own place. */
import { existsSync } from "node:fs";
import { mkdir, readFile, rm, writeFile } from "node:fs/promises";
import { dirname, join, normalize } from "node:path";
import { writeLaunchers } from "./launchers";
import { LIBRARIES } from "./libraries";
import { type Place, placeFor, variables } from "./place";
import { type Run, run } from "./programs";
import { howToInstall, missingRequirements } from "./requirements";
import { type Stamp, currentStamp, pluginSources, savedStamp, sourceFiles, status } from "./stamp";
import { type Toolchain, tool } from "./toolchain";

export type Built =
  /** `problems` are about adapters that did not compile. All else works without them. */
  | { readonly kind: "built"; readonly problems: readonly string[] }
  | { readonly kind: "failed"; readonly message: string };

export interface BuildOptions {
  /** Start from nothing, even if all seems up to date. */
  readonly force?: boolean;
  readonly report?: (step: string) => void;
}

export async function buildPlugin(toolchain: Toolchain, { force, report }: BuildOptions = {}): Promise<Built> {
  const place = placeFor(toolchain);
  await writeLaunchers(place);
  if (!force && status(toolchain).kind === "ready") return { kind: "built", problems: [] };
  const missing = await missingRequirements(toolchain);
  if (missing.length > 0) return { kind: "failed", message: howToInstall(missing) };

  const stamp = currentStamp(toolchain);
  const saved = savedStamp(toolchain);
  await rm(place.stamp, { force: true });
  if (force || (saved && saved.coq.digest !== stamp.coq.digest))
    await rm(place.sources, { recursive: true, force: true });

  report?.(`Building the plugin for ${toolchain.name}`);
  await copySources(place);
  const dune = await run("dune", ["build", "--root", ".", "--profile", "release", "--no-print-directory", "@install"], {
    cwd: place.sources,
    env: { ...toolchain.env, DUNE_BUILD_DIR: undefined },
  });
  if (!dune.ok) return { kind: "failed", message: `The plugin does not build:\n${dune.output}` };

  const built = await compileTheories(toolchain, stamp, report);
  if (built.kind === "built") await writeFile(place.stamp, JSON.stringify(stamp, undefined, 2));
  return built;
}

/** dune writes beside its sources, and ours may be read-only. It rebuilds by content, so a fresh copy costs nothing. */
async function copySources(place: Place): Promise<void> {
  for (const file of existsSync(place.sources) ? sourceFiles(place.sources) : []) await rm(join(place.sources, file));
  for (const file of sourceFiles(pluginSources)) await copy(join(pluginSources, file), join(place.sources, file));
}

/** Unlike `copyFile`, this leaves a read-only mode behind. */
async function copy(from: string, to: string): Promise<void> {
  await mkdir(dirname(to), { recursive: true });
  await writeFile(to, await readFile(from));
}

async function compileTheories(toolchain: Toolchain, stamp: Stamp, report: BuildOptions["report"]): Promise<Built> {
  const place = placeFor(toolchain);
  await rm(place.theories, { recursive: true, force: true });
  const env = { ...toolchain.env, ...variables(toolchain) };
  const files = sourceFiles(join(pluginSources, "theories")).filter((file) => file.endsWith(".v"));
  for (const file of files) await copy(join(pluginSources, "theories", file), join(place.theories, file));
  const compile = async (module: string, flags: readonly string[]): Promise<Run> => {
    report?.(`Compiling ${module}.v`);
    const [program, ...mode] = toolchain.compiler;
    // The load path gives the file its logical name.
    return run(program, [...mode, "-q", "-noglob", ...flags, `${module}.v`], { cwd: place.theories, env });
  };

  const standalone = files.filter(
    (file) => !LIBRARIES.some(({ required, adapter }) => required && file === `${adapter}.v`),
  );
  const [program, ...mode] = tool(toolchain, "dep");
  const sorted = await run(program, [...mode, "-sort", "-Q", ".", "CommutativeDiagrams", ...standalone], {
    cwd: place.theories,
    env,
  });
  if (!sorted.ok) return { kind: "failed", message: `The plugin's modules cannot be put in order:\n${sorted.output}` };
  for (const file of sorted.stdout
    .trim()
    .split(/\s+/)
    .map(normalize)
    .filter((file) => standalone.includes(file))) {
    const { ok, output } = await compile(file.slice(0, -2), ["-noinit"]);
    if (!ok) return { kind: "failed", message: `${file} does not compile:\n${output}` };
  }
  const problems: string[] = [];
  for (const { name, adapter, required, flags } of LIBRARIES) {
    if (!required || !(name in stamp.libraries) || !existsSync(join(pluginSources, "theories", `${adapter}.v`)))
      continue;
    const { ok, output } = await compile(adapter, flags);
    if (!ok) problems.push(`${adapter}.v does not compile with the installed ${name}:\n${output}`);
  }
  return { kind: "built", problems };
}
