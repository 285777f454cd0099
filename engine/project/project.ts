/** Finds the flags with which a `.v` file is meant to be compiled. */
import { existsSync } from "node:fs";
import path from "node:path";
import { libraryOf, requirements } from "./imports";
import { type ProjectFile, parseProjectFile } from "./projectFile";
import type { Sentence } from "./sentences";
import { type Problem, readText } from "./text";

export interface Project {
  readonly kind: "project";
  /** The project file, if there is one. */
  readonly file?: string;
  /** Where `make` would run Coq. */
  readonly directory: string;
  readonly flags: readonly string[];
}

export const PROJECT_FILE_NAMES = ["_RocqProject", "_CoqProject"];

/** The project files beside and above a file, nearest first. */
function* projectFilesAbove(file: string): Generator<string> {
  for (let child = file, parent = path.dirname(file); parent !== child; child = parent, parent = path.dirname(child)) {
    yield* PROJECT_FILE_NAMES.map((name) => path.join(parent, name)).filter((candidate) => existsSync(candidate));
  }
}

function contains(directory: string, file: string): boolean {
  const relative = path.relative(directory.normalize(), file.normalize());
  return relative.split(path.sep)[0] !== ".." && !path.isAbsolute(relative);
}

/** A project that names no file or directory is about all that lies under it. */
function covers({ roots, sources }: ProjectFile, file: string): boolean {
  const places = [...roots, ...sources];
  return places.length === 0 || places.some((place) => contains(place, file));
}

/**
 * The nearest project file that covers the file wins. If none does, as with a scratch file beside a project's
 * sources, the nearest one is used. With no project file the flags are those of the library that the file imports.
 */
export async function findProject(source: string, sentences: readonly Sentence[]): Promise<Project | Problem> {
  const absolute = path.resolve(source);
  let nearest: Project | undefined;
  for (const file of projectFilesAbove(absolute)) {
    const read = await readText(file);
    const parsed = read.kind === "text" ? parseProjectFile(file, read.text) : read;
    if (parsed.kind === "problem") return parsed;
    const project: Project = { kind: "project", file, directory: path.dirname(file), flags: parsed.flags };
    if (covers(parsed, absolute)) return project;
    nearest ??= project;
  }
  const library = libraryOf(requirements(sentences).flatMap(({ modules }) => modules));
  return nearest ?? { kind: "project", directory: path.dirname(absolute), flags: library?.flags ?? [] };
}
