/**
 * The `diagram` tactics that a file may run without spelling them: those in the `Ltac` definitions and hints of the
 * project's files that it requires, and those of the files that it loads. Modules are matched by their last name alone,
 * which may find too many and never too few.
 */
import { existsSync, readdirSync } from "node:fs";
import path from "node:path";
import { once } from "../once";
import { theoryOf } from "./dune";
import { requirements } from "./imports";
import { bindings, fromProjectFile } from "./project";
import { type Sentence, spelling, splitSentences } from "./sentences";
import { type DiagramTactic, allTactics, tacticsInCommands } from "./tactics";
import { readText } from "./text";
import { unquote } from "./tokens";
import { filesUnder } from "./tree";

export interface Inherited {
  readonly tactic: DiagramTactic;
  /** The file that spells it, if `Load` reads that file. */
  readonly loaded?: string;
}

const moduleName = (file: string): string => path.basename(file, ".v");

function required(sentences: readonly Sentence[]): string[] {
  return requirements(sentences).flatMap(({ modules }) => modules.map((module) => module.split(".").at(-1) ?? ""));
}

/** As the `Load` commands spell them. */
function loadedNames(sentences: readonly Sentence[]): string[] {
  return sentences.flatMap(({ tokens }) => {
    const name = spelling(tokens.slice(0, 4)).startsWith("Load ") ? tokens.at(-2) : undefined;
    return name === undefined ? [] : name.kind === "string" ? unquote(name.text) : name.text;
  });
}

function loaded(sentences: readonly Sentence[]): string[] {
  return loadedNames(sentences).map(moduleName);
}

interface Module {
  readonly file: string;
  /** Only those that matter here. */
  readonly sentences: () => Sentence[];
  readonly hasTacticInCommand: boolean;
}

async function readModule(file: string): Promise<Module> {
  const source = await readText(file);
  const text = source.kind === "text" ? source.text : "";
  const sentences = once(() => splitSentences(text).filter(({ text }) => /\b(?:Require|Load|diagram)\b/.test(text)));
  const mayHaveTactic = /\bdiagram\s*(?:run|edit|exec|step|solve|norm|suggest|export|\(\*)/.test(text);
  return { file, sentences, hasTacticInCommand: mayHaveTactic && tacticsInCommands(sentences()).length > 0 };
}

/** The directories whose files this one can require, besides its own. */
async function rootsOf(file: string): Promise<string[]> {
  const project = await fromProjectFile(file);
  const bound = project?.kind === "project" ? bindings(project).map(({ directory }) => directory) : [];
  return [...bound, theoryOf(file)?.root ?? []].flat().filter((root) => existsSync(root));
}

/** Reads each file of a project once. */
export class Inheritance {
  private readonly modules = new Map<string, Module>();
  private readonly listings = new Map<string, string[]>();

  async of(file: string, sentences: readonly Sentence[]): Promise<Inherited[]> {
    const modules = await this.modulesAround(file, sentences);
    // Most projects have no such tactic, and then nothing more is parsed.
    if (loaded(sentences).length === 0 && !modules.some(({ hasTacticInCommand }) => hasTacticInCommand)) return [];
    const named = (names: readonly string[]): Module[] =>
      modules.filter((module) => names.includes(moduleName(module.file)));
    const [included, imported] = [new Set(named(loaded(sentences))), new Set(named(required(sentences)))];
    // A set's iterator also visits what is added meanwhile.
    for (const module of included) {
      for (const other of named(loaded(module.sentences()))) included.add(other);
      for (const other of named(required(module.sentences()))) imported.add(other);
    }
    for (const module of imported)
      for (const other of named([...loaded(module.sentences()), ...required(module.sentences())])) imported.add(other);
    return [...new Set([...included, ...imported])].flatMap((module) =>
      included.has(module)
        ? allTactics(module.sentences()).map((tactic): Inherited => ({ tactic, loaded: module.file }))
        : tacticsInCommands(module.sentences()).map((tactic) => ({ tactic })),
    );
  }

  private async modulesAround(file: string, sentences: readonly Sentence[]): Promise<Module[]> {
    const directory = path.dirname(file);
    const files = new Set(
      readdirSync(directory)
        .filter((name) => name.endsWith(".v"))
        .map((name) => path.join(directory, name)),
    );
    for (const root of await rootsOf(file)) {
      if (!this.listings.has(root)) this.listings.set(root, filesUnder(root, ".v"));
      for (const other of this.listings.get(root) ?? []) files.add(other);
    }
    for (const name of loadedNames(sentences))
      for (const from of [directory, process.cwd()]) files.add(path.resolve(from, name.replace(/(?:\.v)?$/, ".v")));
    files.delete(file);
    for (const other of files) if (!this.modules.has(other)) this.modules.set(other, await readModule(other));
    return [...files].flatMap((other) => this.modules.get(other) ?? []);
  }
}
