/** Compiles the files of a project that a file requires, where they are not compiled or have changed since. */
import { statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { type Environment, run } from "../install/programs";
import type { Toolchain } from "../install/toolchain";
import type { Project } from "../project/project";
import type { Problem } from "../project/text";
import { shownPath } from "./findings";
import { progress } from "./progress";

const modified = (file: string): number => statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? -Infinity;

/** The flags that bind directories, which are all that `coqdep` takes. */
const loadPath = (flags: readonly string[]): string[] =>
  flags.flatMap((flag, i) => (flag === "-Q" || flag === "-R" ? flags.slice(i, i + 3) : []));

export class Dependencies {
  /** By `.v` file, once its own compiled file is known to be current, or beyond help. */
  private readonly outcomes = new Map<string, Problem | undefined>();

  constructor(
    private readonly toolchain: Toolchain,
    private readonly env: Environment,
  ) {}

  async compileFor(file: string, project: Project): Promise<Problem | undefined> {
    return this.compileAll(await this.requiredBy(file, project), project);
  }

  private async compileAll(files: readonly string[], project: Project): Promise<Problem | undefined> {
    for (const file of files) {
      if (!this.outcomes.has(file)) {
        // A cycle ends here, and Coq then reports it.
        this.outcomes.set(file, undefined);
        this.outcomes.set(file, await this.compile(file, project));
      }
      const problem = this.outcomes.get(file);
      if (problem) return problem;
    }
    return undefined;
  }

  private async compile(file: string, project: Project): Promise<Problem | undefined> {
    const required = await this.requiredBy(file, project);
    const problem = await this.compileAll(required, project);
    const inputs = [file, ...required.map((other) => `${other}o`)];
    if (problem || inputs.every((input) => modified(input) <= modified(`${file}o`))) return problem;
    progress.show(`compiling ${shownPath(file)}`);
    const [program, ...mode] = this.toolchain.compiler;
    const compiled = await run(program, [...mode, ...project.flags, file], { cwd: project.directory, env: this.env });
    progress.clear();
    if (compiled.ok) return undefined;
    const reason = compiled.stderr
      .slice(Math.max(0, compiled.stderr.lastIndexOf("Error")))
      .replace(/\s+/g, " ")
      .trim();
    return { kind: "problem", message: `it requires ${shownPath(file)}, which does not compile. ${reason}` };
  }

  /** The project's own `.v` files that this one requires directly. Installed libraries are left alone. */
  private async requiredBy(file: string, { flags, directory }: Project): Promise<string[]> {
    const bindings = loadPath(flags);
    if (bindings.length === 0) return [];
    const [compiler, ...mode] = this.toolchain.compiler;
    const [program, args] = mode.length > 0 ? [compiler, ["dep"]] : [join(dirname(compiler), "coqdep"), []];
    const { stdout } = await run(program, [...args, ...bindings, file], { cwd: directory, env: this.env });
    const [, prerequisites = ""] = /^.*?(?<!\\): (.*)$/m.exec(stdout) ?? [];
    const roots = bindings.filter((_, i) => i % 3 === 1).map((root) => join(resolve(directory, root), "/"));
    return (prerequisites.match(/(?:\\.|\S)+/g) ?? [])
      .filter((word) => word.endsWith(".vo"))
      .map((word) => resolve(directory, word.replace(/\\(.)|\$(\$)/g, "$1$2").slice(0, -1)))
      .filter((source) => roots.some((root) => source.startsWith(root)) && modified(source) > -Infinity);
  }
}
