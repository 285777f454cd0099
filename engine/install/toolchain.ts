/** The user's Coq: the first one on `PATH`. */
import { existsSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { type Environment, run, searchPath, which } from "./programs";

/** The releases that plugin/compat/ provides for. */
export const SUPPORTED_VERSIONS: readonly string[] = ["8.16", "8.20", "9.0", "9.1", "9.2", "9.3"];

export interface Toolchain {
  /** `coqc`, or `rocq compile`. */
  readonly compiler: readonly [string, ...string[]];
  readonly version: string;
  /** "Coq 8.16.1" or "Rocq 9.2". */
  readonly name: string;
  readonly isRocq: boolean;
  /** What `coqc -where` prints. */
  readonly where: string;
  /** The environment in which it was found. */
  readonly env: Environment;
}

export async function findToolchain(env: Environment = process.env): Promise<Toolchain | undefined> {
  const program = which(["rocq", "coqc"], env);
  if (program === undefined) return undefined;
  const mode = basename(program) === "rocq" ? ["compile"] : [];
  const [versions, where] = await Promise.all([
    run(program, [...mode, "-print-version"], { env }),
    run(program, [...mode, "-where"], { env }),
  ]);
  const version = /^\d+\.\S+/.exec(versions.stdout)?.[0];
  if (version === undefined || !where.ok) return undefined;
  const isRocq = parseInt(version) >= 9;
  const name = `${isRocq ? "Rocq" : "Coq"} ${version}`;
  return { compiler: [program, ...mode], version, name, isRocq, where: resolve(where.stdout.trim()), env };
}

/** The sentence that refuses a Coq for which the plugin cannot be built, if this is one. */
export function refusalOf({ name, version }: Toolchain): string | undefined {
  if (SUPPORTED_VERSIONS.includes(/^\d+\.\d+/.exec(version)?.[0] ?? "")) return undefined;
  return `${name} is not supported: use one of the versions ${SUPPORTED_VERSIONS.join(", ")}.`;
}

/** The command of one of Coq's other tools. Rocq 9 may be installed without the programs `coqdep` and the like. */
export function tool({ compiler: [program, mode] }: Toolchain, name: "dep"): [string, ...string[]] {
  if (mode !== undefined) return [program, name];
  // `coqc` may be a wrapper with no tool beside it.
  return [which([`coq${name}`], { PATH: dirname(program) }) ?? `coq${name}`];
}

/** The variable that we put our libraries in. Rocq warns about Coq's, and dune's `rocq.theory` does not read it. */
export const libraryVariable = ({ isRocq }: Toolchain): "COQPATH" | "ROCQPATH" => (isRocq ? "ROCQPATH" : "COQPATH");

/** The variables whose directories Coq searches for libraries. A library in an earlier one hides that in a later one. */
export const libraryVariables = ({ isRocq }: Toolchain): string[] => (isRocq ? ["COQPATH", "ROCQPATH"] : ["COQPATH"]);

/** The compiled file of a module such as `HoTT.Basics`, where Coq finds it with no flags. */
export function findModule(toolchain: Toolchain, module: string): string | undefined {
  const listed = libraryVariables(toolchain).flatMap((name) => searchPath(toolchain.env[name]));
  const roots = [...listed, join(toolchain.where, "user-contrib")];
  return roots.map((root) => `${join(root, ...module.split("."))}.vo`).find((path) => existsSync(path));
}
