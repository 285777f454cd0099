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

/** The `Import` and `Export` sentences, apart from any `Require`, that name a module of ours. Those get their full names. */
export function importsOfOurs(sentences: readonly Sentence[]): Requirement[] {
  const ours = requirements(sentences).flatMap(({ modules }) => modules.filter(isOurs));
  const resolve = (name: string): string => ours.find((module) => `.${module}`.endsWith(`.${name}`)) ?? name;
  return sentences.flatMap((sentence) => {
    const [first, ...rest] = sentence.tokens.filter(({ kind }) => kind === "word").map(({ text }) => text);
    const modules = first === "Import" || first === "Export" ? rest.map(resolve) : [];
    return modules.some(isOurs) ? { sentence, modules } : [];
  });
}

export const isOurs = (module: string): boolean => module.split(".").includes("CommutativeDiagrams");

/** Also true of a copy of the loader inside a library, such as `UniMath.CategoryTheory.CommutativeDiagrams`. */
export function importsPlugin(sentences: readonly Sentence[]): boolean {
  return requirements(sentences).some(({ modules }) => modules.some(isOurs));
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
