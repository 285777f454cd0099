/** Builds the plugin and its `.v` files against the user's Coq. It needs no root, and writes only under `home`. */
import { existsSync } from "node:fs";
import { mkdir, readFile, readdir, rm, writeFile } from "node:fs/promises";
import { delimiter, dirname, join, normalize } from "node:path";
import { writeLaunchers } from "./launchers";
import { LIBRARIES } from "./libraries";
import { type Place, placeFor } from "./place";
import { type Run, run, searchPath } from "./programs";
import { howToInstall, missingRequirements } from "./requirements";
import { currentStamp, pluginSources, readStamp, sourceFiles } from "./stamp";
import { adopt, isUpgrade, store } from "./store";
import { type Toolchain, findModule, refusalOf, tool } from "./toolchain";

type Failed = { readonly kind: "failed"; readonly message: string };

export type Built =
  /** `problems` are about adapters that did not compile. All else works without them. */
  { readonly kind: "built"; readonly problems: readonly string[]; readonly upgraded: boolean } | Failed;

export interface BuildOptions {
  /** Start from nothing, even if all seems up to date. */
  readonly force?: boolean;
  readonly report?: (step: string) => void;
}

export async function buildPlugin(toolchain: Toolchain, { force, report }: BuildOptions = {}): Promise<Built> {
  const refusal = refusalOf(toolchain);
  if (refusal !== undefined) return { kind: "failed", message: refusal };
  const [place, stamp] = [placeFor(toolchain), currentStamp(toolchain)];
  const upgraded = isUpgrade(toolchain, stamp);
  await writeLaunchers(place);
  if (!force && (await adopt(toolchain, stamp))) return { kind: "built", problems: [], upgraded };
  const missing = await missingRequirements(toolchain);
  if (missing.length > 0) return { kind: "failed", message: howToInstall(missing) };

  const saved = readStamp(place.stamp);
  if (force || (saved && saved.coq.digest !== stamp.coq.digest))
    await rm(place.sources, { recursive: true, force: true });
  report?.(`Building the plugin for ${toolchain.name}`);
  const dune = await runDune(toolchain, place);
  if (!dune.ok) return { kind: "failed", message: `The plugin does not build:\n${dune.output}` };

  const next = join(place.root, "next");
  await rm(next, { recursive: true, force: true });
  const duneOutput = join(place.sources, "_build", "install", "default", "lib");
  const loadable = sourceFiles(duneOutput).filter((file) => /\/META$|\.cmxs$/.test(file));
  for (const file of loadable) await copy(join(duneOutput, file), join(next, "lib", file));
  const compiled = await compileTheories(toolchain, next, report);
  if (compiled.kind === "failed") return compiled;
  await writeFile(join(next, "stamp.json"), JSON.stringify(stamp, undefined, 2));
  store(toolchain, stamp, next);
  return { kind: "built", problems: compiled.problems, upgraded };
}

/** dune writes beside its sources, and ours may be read-only. It rebuilds by content, so a fresh copy costs nothing. */
async function runDune({ env }: Toolchain, { sources }: Place): Promise<Run> {
  for (const file of existsSync(sources) ? sourceFiles(sources) : []) await rm(join(sources, file));
  for (const file of sourceFiles(pluginSources)) await copy(join(pluginSources, file), join(sources, file));
  return run("dune", ["build", "--root", ".", "--profile", "release", "--no-print-directory", "@install"], {
    cwd: sources,
    env: { ...env, DUNE_BUILD_DIR: undefined },
  });
}

/** Unlike `copyFile`, this leaves a read-only mode behind. */
async function copy(from: string, to: string): Promise<void> {
  await mkdir(dirname(to), { recursive: true });
  await writeFile(to, await readFile(from));
}

async function compileTheories(
  toolchain: Toolchain,
  build: string,
  report: BuildOptions["report"],
): Promise<{ kind: "compiled"; problems: string[] } | Failed> {
  const cwd = join(build, "coq", "CommutativeDiagrams");
  const files = sourceFiles(join(pluginSources, "theories")).filter((file) => file.endsWith(".v"));
  for (const file of files) await copy(join(pluginSources, "theories", file), join(cwd, file));
  const env = {
    ...toolchain.env,
    OCAMLPATH: [join(build, "lib"), ...searchPath(toolchain.env.OCAMLPATH)].join(delimiter),
  };
  // A `.vo` file records the name that its source was given by, so that name is relative.
  const runOn = ([program, ...mode]: Toolchain["compiler"], args: readonly string[]): Promise<Run> =>
    run(program, [...mode, "-Q", ".", "CommutativeDiagrams", ...args], { cwd, env });
  const compile = (file: string, flags: readonly string[]): Promise<Run> => {
    report?.(`Compiling ${file}`);
    return runOn(toolchain.compiler, ["-q", "-noglob", ...flags, file]);
  };

  const adapters = LIBRARIES.filter(({ required }) => required).flatMap((library) => [
    library,
    ...Object.entries(library.extras ?? {}).map(([adapter, witness]) => ({ ...library, adapter, witness })),
  ]);
  const standalone = files.filter((file) => !adapters.some(({ adapter }) => file === `${adapter}.v`));
  const sorted = await runOn(tool(toolchain, "dep"), ["-sort", ...standalone]);
  if (!sorted.ok) return { kind: "failed", message: `The plugin's modules cannot be put in order:\n${sorted.output}` };
  for (const file of sorted.stdout.split(/\s+/).map(normalize)) {
    if (!standalone.includes(file)) continue;
    const { ok, output } = await compile(file, ["-noinit"]);
    if (!ok) return { kind: "failed", message: `${file} does not compile:\n${output}` };
  }
  const problems: string[] = [];
  for (const { name, adapter, flags } of adapters.filter(({ witness }) => findModule(toolchain, witness))) {
    const { ok, output } = await compile(`${adapter}.v`, flags);
    if (!ok) problems.push(`${adapter}.v does not compile with the installed ${name}:\n${output}`);
  }
  // These hold times and absolute paths, and nothing reads them.
  for (const file of await readdir(cwd, { recursive: true })) if (file.endsWith(".aux")) await rm(join(cwd, file));
  return { kind: "compiled", problems };
}
