/** Compiles the files of a project that a file requires, where they are not compiled or have changed since. */
import { lstatSync, statSync } from "node:fs";
import { placeFor } from "../install/place";
import { type Environment, run } from "../install/programs";
import type { Toolchain } from "../install/toolchain";
import { dune, theoryOf } from "../project/dune";
import { importsPlugin } from "../project/imports";
import { type Project, bindings, findProject } from "../project/project";
import { requiredBy } from "../project/requires";
import { splitSentences } from "../project/sentences";
import { type Problem, readText } from "../project/text";
import { shownPath } from "./findings";
import { progress } from "./progress";

const modified = (file: string): number => statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? -Infinity;

const lastError = (stderr: string): string =>
  stderr
    .slice(Math.max(0, stderr.lastIndexOf("Error")))
    .replace(/\s+/g, " ")
    .trim();

export class Dependencies {
  /** By `.v` file, once its own compiled file is known to be current, or beyond help. */
  private readonly outcomes = new Map<string, Problem | undefined>();

  constructor(
    private readonly toolchain: Toolchain,
    private readonly env: Environment,
  ) {}

  async compileFor(file: string, project: Project): Promise<Problem | undefined> {
    if (project.dune) return this.buildByDune(project.dune.requires, project.directory);
    return this.compileAll(await this.requiredBy(file, project), project);
  }

  private async buildByDune(targets: readonly string[], root: string): Promise<Problem | undefined> {
    if (targets.length === 0) return undefined;
    progress.show("dune build");
    const { ok, stderr } = await dune("build", root, targets, this.env);
    progress.clear();
    if (ok) return undefined;
    return { kind: "problem", message: `dune cannot build what it requires. ${stderr.replace(/\s+/g, " ").trim()}` };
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
    const isCurrent =
      inputs.every((input) => modified(input) <= modified(`${file}o`)) && !(await this.predatesPlugin(file));
    if (problem || isCurrent) return problem;
    // A `.vo` among its sources breaks dune's next build.
    const owner = theoryOf(file) && (await findProject(file, [], this.env));
    if (owner && (owner.kind === "problem" || owner.dune)) {
      const advice = "Move this file into a theory of dune's, or bind the directory under _build.";
      return { kind: "problem", message: `it requires ${shownPath(file)}, which only dune may compile. ${advice}` };
    }
    progress.show(`compiling ${shownPath(file)}`);
    const [program, ...mode] = this.toolchain.compiler;
    const compiled = await run(program, [...mode, ...project.flags, file], { cwd: project.directory, env: this.env });
    progress.clear();
    if (compiled.ok) return undefined;
    return {
      kind: "problem",
      message: `it requires ${shownPath(file)}, which does not compile. ${lastError(compiled.stderr)}`,
    };
  }

  /** Whether the file imports the plugin, and was compiled before this build of it was taken up. */
  private async predatesPlugin(file: string): Promise<boolean> {
    if (lstatSync(placeFor(this.toolchain).stamp).mtimeMs <= modified(`${file}o`)) return false;
    const source = await readText(file);
    return source.kind === "text" && importsPlugin(splitSentences(source.text));
  }

  /** With no binding there is no project whose files we might compile. */
  private async requiredBy(file: string, project: Project): Promise<string[]> {
    return bindings(project).length === 0 ? [] : requiredBy(file, project, this.toolchain, this.env);
  }
}
