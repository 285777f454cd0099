/** Projects that dune builds. It alone knows their flags, and only it may write their compiled files. */
import { existsSync, readFileSync, statSync } from "node:fs";
import path from "node:path";
import { type Environment, type Run, run } from "../install/programs";
import { withScratch } from "../install/scratch";
import type { Problem } from "./text";
import { directoriesAbove } from "./tree";

export interface DuneTheory {
  /** The root of dune's workspace. */
  readonly root: string;
  /** The `dune` file that has the theory's stanza. */
  readonly file: string;
}

/** How dune compiles one file. */
export interface DuneRule {
  readonly kind: "rule";
  readonly flags: readonly string[];
  /** The copy of the file that dune compiles. */
  readonly copy: string;
  /** The workspace's `.vo` files that it requires, as targets for `dune build`. */
  readonly requires: readonly string[];
}

function declaresTheory(file: string): boolean {
  if (!statSync(file, { throwIfNoEntry: false })?.isFile()) return false;
  return /^[^;\n]*\(\s*(?:coq|rocq)\.theory\b/m.test(readFileSync(file, "utf8"));
}

/** The theory that a source file lies in, if any. */
export function theoryOf(source: string): DuneTheory | undefined {
  const above = directoriesAbove(source);
  const outermost = (name: string): string | undefined =>
    above.findLast((directory) => existsSync(path.join(directory, name)));
  const root = outermost("dune-workspace") ?? outermost("dune-project");
  if (root === undefined) return undefined;
  const file = above
    .slice(0, above.indexOf(root) + 1)
    .map((directory) => path.join(directory, "dune"))
    .find(declaresTheory);
  return file === undefined ? undefined : { root, file };
}

export function dune(command: string, root: string, args: readonly string[], env: Environment): Promise<Run> {
  return run("dune", [command, "--root", ".", "--no-print-directory", ...args], { cwd: root, env });
}

const ESCAPES: Readonly<Record<string, string>> = { n: "\n", t: "\t", r: "\r", b: "\b" };

/** The parentheses and atoms of an S-expression. dune writes a byte beyond ASCII as three decimal digits. */
function atoms(text: string): string[] {
  return (text.match(/"(?:\\[^]|[^"\\])*"|[()]|[^\s()"]+/g) ?? []).map((atom) => {
    if (!atom.startsWith('"')) return atom;
    const bytes = Buffer.from(atom.slice(1, -1))
      .toString("latin1")
      .replace(/\\(?:(\d{3})|\n *|(.))/g, (_, code?: string, letter: string = "") =>
        code === undefined ? (ESCAPES[letter] ?? letter) : String.fromCharCode(Number(code)),
      );
    return Buffer.from(bytes, "latin1").toString();
  });
}

/** Reads what `dune rules` prints: `(deps …) (targets …) (action (chdir DIRECTORY (run COQC FLAGS… FILE)))`. */
function readRule(printed: string, root: string): DuneRule | undefined {
  const words = atoms(printed);
  const field = (name: string): number => words.findIndex((word, i) => word === name && words[i - 1] === "(");
  const [chdir, command] = [field("chdir"), field("run")];
  if (chdir < 0 || command < 0) return undefined;
  const absolute = (name: string): string => path.resolve(root, words[chdir + 1] ?? "", name);
  const args = words.slice(command + 2, words.indexOf(")", command));
  if (args[0] === "compile" || args[0] === "c") args.shift();
  const flags = args.slice(0, -1).map((arg, i) => (/^-(?:[QRI]|nI)$/.test(args[i - 1] ?? "") ? absolute(arg) : arg));
  const requires = words
    .slice(0, field("targets"))
    .filter((word, i) => words[i - 1] === "In_build_dir" && word.endsWith(".vo"));
  return { kind: "rule", flags, copy: absolute(args.at(-1) ?? ""), requires };
}

/** dune cannot read the project at all, as when it has dropped the language version that the project asks for. */
export const isRefusedProject = ({ message }: Problem): boolean => /File "[^"]*\bdune-project"/.test(message);

/** Undefined if the theory leaves the file out. */
export async function ruleFor(
  source: string,
  theory: DuneTheory,
  env: Environment,
): Promise<DuneRule | Problem | undefined> {
  const { root } = theory;
  const target = `./${path.relative(root, source)}o`;
  let asked = await dune("rules", root, [target], env);
  if (!asked.ok && /locked|another dune instance/i.test(asked.stderr)) {
    // `dune build --watch` holds the build directory for as long as it runs.
    asked = await withScratch(async (spare) => {
      const again = await dune("rules", root, ["--build-dir", spare, target], env);
      return { ...again, stdout: again.stdout.replaceAll(spare, env.DUNE_BUILD_DIR || "_build") };
    });
  }
  if (!asked.ok && /Don't know how to build/.test(asked.stderr)) return undefined;
  const rule = asked.ok ? readRule(asked.stdout, root) : undefined;
  const reason = asked.stderr.replace(/\s+/g, " ").trim();
  return (
    rule ?? {
      kind: "problem",
      message: `${theory.file}: dune cannot say how to compile ${path.basename(source)}. ${reason}`,
    }
  );
}
