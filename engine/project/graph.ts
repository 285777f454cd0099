/** The files of a project by what they require. It asks about each file once, and only when it must. */
import { existsSync, readdirSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import type { Environment } from "../install/programs";
import type { Toolchain } from "../install/toolchain";
import { findProject, PROJECT_FILE_NAMES, type Project } from "./project";
import { requiredBy } from "./requires";
import { splitSentences } from "./sentences";
import { sourcesAt } from "./sources";
import { type Problem, readText } from "./text";
import { directoriesAbove, filesUnder } from "./tree";

export interface Unit {
  readonly file: string;
  readonly project: Project | Problem;
  /** Directly. */
  readonly requires: readonly string[];
}

function memoized<T>(compute: (key: string) => Promise<T>): (key: string) => Promise<T> {
  const known = new Map<string, Promise<T>>();
  return (key) => {
    const value = known.get(key) ?? compute(key);
    known.set(key, value);
    return value;
  };
}

export class Graph {
  constructor(
    private readonly toolchain: Toolchain,
    private readonly env: Environment,
  ) {}

  private readonly textOf = memoized(async (file) => {
    const read = await readText(file);
    return read.kind === "text" ? read.text : "";
  });

  readonly unit = memoized(async (file): Promise<Unit> => {
    const project = await findProject(file, splitSentences(await this.textOf(file)), this.env);
    const requires = project.kind === "problem" ? [] : await requiredBy(file, project, this.toolchain, this.env);
    return { file, project, requires };
  });

  /** The last parts of the names in its `Require`s. */
  private readonly namesIn = memoized(async (file) => {
    const sentences = splitSentences(await this.textOf(file));
    const requiring = sentences.filter(({ tokens }) => tokens.some(({ text }) => text === "Require"));
    return new Set(requiring.flatMap(({ tokens }) => tokens.map(({ text }) => text.split(".").at(-1))));
  });

  /** Starting `coqdep` or dune for every file would take minutes, so the text is consulted first. */
  private async mayRequire(file: string, name: string): Promise<boolean> {
    const text = await this.textOf(file);
    return /\bLoad\s/.test(text) || (text.includes(name) && (await this.namesIn(file)).has(name));
  }

  /** What a project file lists, and all that lies beside it or below. */
  private readonly sourcesOf = memoized(async (projectFile) => [
    ...(await sourcesAt(projectFile)),
    ...filesUnder(dirname(projectFile), ".v"),
  ]);

  /** The files of each project that encloses this one, or else those of its directory. */
  private async neighbours(file: string): Promise<string[]> {
    const { project } = await this.unit(file);
    if (project.kind === "project" && project.dune) return filesUnder(project.directory, ".v");
    const projectFiles = directoriesAbove(file)
      .flatMap((directory) => PROJECT_FILE_NAMES.map((name) => join(directory, name)))
      .filter((path) => existsSync(path));
    if (projectFiles.length > 0) return (await Promise.all(projectFiles.map(this.sourcesOf))).flat();
    const names = readdirSync(dirname(file)).filter((name) => name.endsWith(".v"));
    return names.map((name) => join(dirname(file), name));
  }

  /** The files that require this one, directly or not. */
  readonly dependents = memoized(async (file) => {
    const candidates = new Set(await this.neighbours(file));
    const found = new Set([file]);
    for (const required of found) {
      for (const other of candidates) {
        if (found.has(other) || !(await this.mayRequire(other, basename(required, ".v")))) continue;
        if ((await this.unit(other)).requires.includes(required)) found.add(other);
      }
    }
    return [...found].slice(1);
  });

  /** These files and all that they require, each after what it requires. A cycle is cut anywhere. */
  async inBuildOrder(files: readonly string[]): Promise<Unit[]> {
    const [order, seen]: [Unit[], Set<string>] = [[], new Set()];
    const visit = async (file: string): Promise<void> => {
      if (seen.has(file)) return;
      seen.add(file);
      const unit = await this.unit(file);
      for (const required of unit.requires) await visit(required);
      order.push(unit);
    };
    for (const file of files) await visit(file);
    return order;
  }
}
