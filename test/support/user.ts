/** A user with a home directory of their own, who types commands into a shell. */
import assert from "node:assert/strict";
import { cpSync, readdirSync, realpathSync, symlinkSync } from "node:fs";
import { basename, delimiter, dirname, join } from "node:path";
import { type Environment, type Run, run, searchPath, which } from "../../engine/install/programs";
import { home, placeFor } from "../../engine/install/place";
import { packageRoot } from "../../engine/install/package";
import { temporaryDirectory, toolchain, writeFiles } from "./coq";

/** The test's own environment, without anything that leads to this checkout's build. */
export function freshEnvironment(): Environment {
  const foreign = (entry: string) => !entry.startsWith(packageRoot) && !entry.startsWith(home(process.env));
  const cleaned = ["PATH", "OCAMLPATH", "COQPATH", "ROCQPATH"].map((name) => [
    name,
    searchPath(process.env[name]).filter(foreign).join(delimiter) || undefined,
  ]);
  const kept = Object.entries(process.env).filter(([name]) => !/^(COMDIAG_|XDG_|npm_|NODE_TEST)/.test(name));
  return { ...Object.fromEntries([...kept, ...cleaned]), COMDIAG_UI: "none" };
}

export function withOnPath(directory: string, env: Environment): Environment {
  return { ...env, PATH: `${directory}${delimiter}${env.PATH}` };
}

export function shell(commands: string, cwd: string, env: Environment): Promise<Run> {
  return run("bash", ["-ec", commands], { cwd, env, timeout: 900_000 });
}

/** Asserts that the commands succeed. */
export async function succeeds(commands: string, cwd: string, env: Environment): Promise<Run> {
  const result = await shell(commands, cwd, env);
  assert(result.ok, `This fails: ${commands}\n${result.output}`);
  return result;
}

/** A directory of builds that holds this checkout's build, and nothing else. */
export async function homeWithOurBuild(): Promise<string> {
  const [builds, build] = [temporaryDirectory(), dirname(realpathSync(placeFor(await toolchain()).stamp))];
  cpSync(build, join(builds, "store", basename(build)), { recursive: true });
  return builds;
}

/** The variables of a Coq that has its library, and installs OCaml packages, in these empty directories. */
export async function coqIn(library: string, ocaml: string): Promise<Environment> {
  const { where, isRocq } = await toolchain();
  writeFiles(library, { "user-contrib/.keep": "" });
  symlinkSync(join(where, "theories"), join(library, "theories"));
  for (const name of readdirSync(join(where, "user-contrib")))
    symlinkSync(join(where, "user-contrib", name), join(library, "user-contrib", name));
  const ask = async (command) => (await succeeds(command, library, freshEnvironment())).stdout.trim();
  const path = [ocaml, ...(await ask("ocamlfind printconf path")).split("\n")].join(":");
  writeFiles(ocaml, { "findlib.conf": `destdir="${ocaml}"\npath="${path}"\n` });
  const runtime = /^COQCORELIB=(.*)$/m.exec(await ask("coqc -config"))[1];
  const places = isRocq ? { ROCQLIB: library, ROCQRUNTIMELIB: runtime } : { COQLIB: library, COQCORELIB: runtime };
  return { ...places, OCAMLFIND_CONF: join(ocaml, "findlib.conf") };
}

/** A copy of the checkout's sources, with nothing installed or built, as a new clone has them. */
export function bareCopy(): string {
  const copy = temporaryDirectory();
  const made = /^(\.git|node_modules|dist|out|_build)$|\.(vo[ks]?|glob|aux|tgz)$/;
  cpSync(packageRoot, copy, { recursive: true, filter: (path) => path === packageRoot || !made.test(basename(path)) });
  return copy;
}

/** A directory that, as `PATH`, offers these programs alone. */
export function onlyPrograms(...programs: readonly string[]): string {
  const directory = temporaryDirectory();
  for (const program of programs)
    symlinkSync(which([program]) ?? assert.fail(`${program} is missing`), join(directory, program));
  return directory;
}
