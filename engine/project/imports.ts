/** What a `.v` file requires, and where our own import belongs in it. */
import { LIBRARIES, type Library } from "../install/libraries";
import type { Sentence } from "./sentences";

export interface Requirement {
  readonly sentence: Sentence;
  /** With the prefix that `From` gives them. */
  readonly modules: readonly string[];
}

function requirementOf(sentence: Sentence): Requirement | undefined {
  const [first, second, third] = sentence.tokens;
  const root = first?.text === "From" && third?.text === "Require" ? `${second?.text}.` : undefined;
  if (sentence.kind !== "command" || (root === undefined && first?.text !== "Require")) return undefined;
  const modules = sentence.tokens
    .slice(root === undefined ? 1 : 3)
    .filter(({ kind, text }) => kind === "word" && text !== "Import" && text !== "Export")
    .map(({ text }) => (root ?? "") + text);
  return { sentence, modules };
}

export function requirements(sentences: readonly Sentence[]): Requirement[] {
  return sentences.flatMap((sentence) => requirementOf(sentence) ?? []);
}

/** Also true of a copy of the loader inside a library, such as `UniMath.CategoryTheory.CommutativeDiagrams`. */
export function importsPlugin(sentences: readonly Sentence[]): boolean {
  return requirements(sentences).some(({ modules }) =>
    modules.some((module) => module.split(".").includes("CommutativeDiagrams")),
  );
}

/** How many sentences come before our import: it follows the file's first run of `Require`s. */
export function headerLength(sentences: readonly Sentence[]): number {
  const first = sentences.findIndex(requirementOf);
  const end = sentences.findIndex((sentence, i) => i > first && requirementOf(sentence) === undefined);
  if (first < 0) return 0;
  return end < 0 ? sentences.length : end;
}

/** The library that these modules belong to, or hold our adapter for. */
export function libraryOf(modules: readonly string[]): Library | undefined {
  const root = (module: string): string | undefined => module.split(".")[0];
  return LIBRARIES.find(({ witness, adapter }) =>
    modules.some((module) => root(module) === root(witness) || module === `CommutativeDiagrams.${adapter}`),
  );
}

/** The sentence that imports our adapter for a file that has these modules loaded. */
export function importFor(modules: readonly string[]): string {
  return `From CommutativeDiagrams Require Import ${libraryOf(modules)?.adapter ?? "Core"}.`;
}

/** What to do when Coq's error for a sentence is that it cannot find a module. Empty for any other error. */
export function missingModuleAdvice(sentence: Sentence, error: string): string {
  if (!/^(?:Cannot\s+find\s+a\s+physical\s+path|Unable\s+to\s+locate\s+library)/.test(error)) return "";
  if (importsPlugin([sentence])) return " Run `comdiag setup` to build the plugin and its adapters.";
  const library = libraryOf(requirementOf(sentence)?.modules ?? []);
  const install = library
    ? ` To install ${library.name}: \`apt install ${library.apt}\` or \`opam install ${library.opam}\`.`
    : "";
  return ` If it belongs to this project, compile it first, and check that the project file binds its directory.${install}`;
}
