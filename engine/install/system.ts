/** A copy of the plugin and its engine in Coq's own directories, where a language server finds it with no variable. */
import { accessSync, constants, cpSync, existsSync, readFileSync, readdirSync, realpathSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { writeLauncher } from "./launchers";
import { packageRoot } from "./package";
import { installedTheories, mustUseInstalledCopy, placeFor, variables } from "./place";
import { run, shellWord } from "./programs";
import { type Toolchain, findModule, libraryVariables } from "./toolchain";

const PACKAGE = "coq-commutative-diagrams";

/** plugin/src/link/channel.ml looks for this in the directory of the OCaml package. */
const LAUNCHER = "commutative-diagrams-engine";

/** Tells our copy from one that opam or the system's package manager owns. */
const MARK = "installed-by-comdiag.json";

export type Outcome =
  | { readonly kind: "done"; readonly directories: readonly string[] }
  | { readonly kind: "failed"; readonly message: string };

function sameContents(found: string | undefined, ours: string): boolean {
  return found !== undefined && existsSync(found) && readFileSync(found).equals(readFileSync(ours));
}

/** Whether the modules that Coq finds, in the toolchain's environment, are those of our build. */
export function findsOurModules(toolchain: Toolchain): boolean {
  const { theories } = placeFor(toolchain);
  return ["Core", "Loader"].every((module) =>
    sameContents(findModule(toolchain, `CommutativeDiagrams.${module}`), join(theories, `${module}.vo`)),
  );
}

/** The directory from which Coq would load the plugin's OCaml, if that is the same as in our build. */
export async function ourPackage(toolchain: Toolchain): Promise<string | undefined> {
  const plugin = join("plugin", "commutative_diagrams_plugin.cmxs");
  const directory = (await run("ocamlfind", ["query", PACKAGE], { env: toolchain.env })).stdout.trim();
  const isOurs =
    directory !== "" && sameContents(join(directory, plugin), join(placeFor(toolchain).findlib, PACKAGE, plugin));
  return isOurs ? directory : undefined;
}

export const hasEngine = (directory: string): boolean => existsSync(join(directory, LAUNCHER));

/** Whether `install` would make Coq find our build where it now does not. */
export function needsInstalling(toolchain: Toolchain): boolean {
  return !isForeign(installedTheories(toolchain)) && !findsOurModules(toolchain);
}

/** What to tell a user whose Rocq loads the installed copy, where that is not this build or this shell has both. */
export function conflictWithInstalledCopy(toolchain: Toolchain): { message: string; fix: string } | undefined {
  if (!mustUseInstalledCopy(toolchain)) return undefined;
  const directory = installedTheories(toolchain);
  if (libraryVariables(toolchain).some((name) => name in variables(toolchain))) {
    const message = `Rocq refuses two copies of the plugin, and this shell leads it to one besides ${directory}.`;
    return { message, fix: 'eval "$(comdiag env)"' };
  }
  if (findsOurModules(toolchain) || isForeign(directory)) return undefined;
  return { message: `Rocq loads the plugin in ${directory}, which is another version.`, fix: "comdiag install" };
}

const isForeign = (directory: string): boolean => existsSync(directory) && !existsSync(join(directory, MARK));

function isWritable(path: string): boolean {
  if (!existsSync(path)) return isWritable(dirname(path));
  try {
    accessSync(path, constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

/** Removes our earlier copy, if there is one. `command` is what the user ran, for the advice to run it as root. */
export async function uninstall(toolchain: Toolchain, command: string): Promise<Outcome> {
  const failed = (message: string): Outcome => ({ kind: "failed", message });
  const destination = await run("ocamlfind", ["printconf", "destdir"], { env: toolchain.env });
  if (!destination.ok || destination.stdout.trim() === "")
    return failed(`ocamlfind names no directory for OCaml packages. ${destination.stderr}`.trim());
  const directories = [installedTheories(toolchain), join(destination.stdout.trim(), PACKAGE)];
  const foreign = directories.find(isForeign);
  if (foreign !== undefined)
    return failed(`${foreign} was installed in another way, such as opam. Update or remove it in that way.`);
  const locked = directories.map(dirname).find((parent) => !isWritable(parent));
  if (locked !== undefined)
    return failed(
      `You may not write in ${locked}. Run: sudo ${shellWord(join(placeFor(toolchain).bin, "comdiag"))} ${command}`,
    );
  for (const directory of directories) rmSync(directory, { recursive: true, force: true });
  return { kind: "done", directories };
}

/** The plugin must be built. The engine is copied too, since an update moves the extension. */
export async function install(toolchain: Toolchain): Promise<Outcome> {
  const outcome = await uninstall(toolchain, "install");
  if (outcome.kind === "failed") return outcome;
  const [theories = "", ocaml = ""] = outcome.directories;
  const place = placeFor(toolchain);
  const copy = (from: string, to: string): void => cpSync(realpathSync(from), to, { recursive: true });
  // The mark comes first, so that a copy that was cut short can be replaced.
  for (const directory of outcome.directories) copy(place.stamp, join(directory, MARK));
  copy(join(place.findlib, PACKAGE), ocaml);
  const bundles = readdirSync(join(packageRoot, "dist")).filter((name) => /^(engine|webview|NOTICES)/.test(name));
  for (const file of ["package.json", "media", ...bundles.map((name) => join("dist", name))])
    copy(join(packageRoot, file), join(ocaml, "engine", file));
  await writeLauncher(join(ocaml, LAUNCHER), join(ocaml, "engine", "dist", "engine.js"), ocaml);
  copy(place.theories, theories);
  return outcome;
}
