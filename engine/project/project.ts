/** Finds the flags with which a `.v` file is meant to be compiled. */
import { existsSync } from "node:fs";
import path from "node:path";
import { type Environment, which } from "../install/programs";
import { type DuneRule, isRefusedProject, ruleFor, theoryOf } from "./dune";
import { libraryOf, requirements } from "./imports";
import { parseProjectFile } from "./projectFile";
import type { Sentence } from "./sentences";
import { type Problem, readText } from "./text";
import { contains, directoriesAbove, filesUnder } from "./tree";

export interface Project {
  readonly kind: "project";
  /** The project file or the `dune` file, if there is one. */
  readonly file?: string;
  /** Where the build is started. */
  readonly directory: string;
  readonly flags: readonly string[];
  /** Present if dune builds the file. */
  readonly dune?: DuneRule;
}

export const PROJECT_FILE_NAMES = ["_RocqProject", "_CoqProject"];

export interface Binding {
  readonly directory: string;
  readonly name: string;
}

/** What `-Q` and `-R` bind. */
export function bindings({ flags, directory }: Project): Binding[] {
  return flags.flatMap((flag, i) =>
    flag === "-Q" || flag === "-R"
      ? { directory: path.resolve(directory, flags[i + 1] ?? ""), name: flags[i + 2] ?? "" }
      : [],
  );
}

/**
 * The nearest project file that lists the source wins, and else the nearest that binds its directory. If none does, as
 * with a scratch file beside a project's sources, the nearest one is used.
 */
export async function fromProjectFile(source: string): Promise<Project | Problem | undefined> {
  const files = directoriesAbove(source).flatMap((directory) =>
    PROJECT_FILE_NAMES.map((name) => path.join(directory, name)),
  );
  let binding: Project | undefined;
  let nearest: Project | undefined;
  for (const file of files.filter((file) => existsSync(file))) {
    const read = await readText(file);
    const parsed = read.kind === "text" ? parseProjectFile(file, read.text) : read;
    if (parsed.kind === "problem") return binding ?? parsed;
    const { flags, roots, sources } = parsed;
    const project: Project = { kind: "project", file, directory: path.dirname(file), flags };
    if (sources.some((listed) => contains(listed, source))) return project;
    // A project that names no file or directory is about all that lies under it.
    if (roots.length + sources.length === 0 || roots.some((root) => contains(root, source))) binding ??= project;
    nearest ??= project;
  }
  return binding ?? nearest;
}

/**
 * dune decides for the files of its theories. Where a project can be built both ways, as UniMath can, `.vo` files among
 * the sources show that its user runs `make`, and so does a dune that refuses the project. With no project the flags are those of the library that the file imports.
 * dune is run in `env`, where it must find the plugin.
 */
export async function findProject(
  file: string,
  sentences: readonly Sentence[],
  env: Environment = process.env,
): Promise<Project | Problem> {
  const source = path.resolve(file);
  const listed = await fromProjectFile(source);
  const theory = existsSync(source) ? theoryOf(source) : undefined;
  if (theory && !(listed && (!which(["dune"], env) || filesUnder(path.dirname(theory.file), ".vo").length > 0))) {
    const dune = await ruleFor(source, theory, env);
    if (dune?.kind === "problem") return listed && isRefusedProject(dune) ? listed : dune;
    if (dune) return { kind: "project", file: theory.file, directory: theory.root, flags: dune.flags, dune };
  }
  const library = libraryOf(requirements(sentences).flatMap(({ modules }) => modules));
  return listed ?? { kind: "project", directory: path.dirname(source), flags: library?.flags ?? [] };
}
