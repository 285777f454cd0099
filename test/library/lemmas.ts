/** The lemmas of the installed UniMath that a diagram solver is meant for, and samples of them. */
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { endsProof, type Sentence, splitSentences } from "../../engine/project/sentences";
import type { Span } from "../../engine/project/text";
import { filesUnder } from "../../engine/project/tree";
import { toolchain } from "../support/coq";
import { type Family, familyOf } from "./families";

/** The span is that of the authors' steps, between `Proof.` and `Qed.` */
export interface Lemma extends Span {
  /** Relative to UniMath's directory. */
  readonly file: string;
  readonly name: string;
  readonly family: Family;
  /** The line of the first step, from 1. */
  readonly line: number;
  /** How many lines and how many tactics the steps take. */
  readonly lines: number;
  readonly steps: number;
  /** Where its `Qed.` ends. */
  readonly closed: number;
}

const PACKAGES =
  /^(AlgebraicTheories|Bicategories|CategoryTheory|HomologicalAlgebra|ModelCategories|SubstitutionSystems)\//;

/** The files that hold the laws of the structures. The solver is built on those, so their lemmas are no test of it. */
const LAW_FILES = [
  "(More)?Foundations/.*",
  "CategoryTheory/Core/(Categories|Functors|NaturalTransformations)",
  "CategoryTheory/Monoidal/(Categories|WhiskeredBifunctors)",
  "CategoryTheory/(DisplayedCats/Core|PreAdditive|PrecategoriesWithAbgrops)",
  "Bicategories/Core/(Bicat|Unitors|BicategoryLaws|Invertible_2cells)",
  "Bicategories/PseudoFunctors/PseudoFunctor",
].map((pattern) => new RegExp(`^${pattern}\\.v$`));

export const holdsLaws = (file: string): boolean => LAW_FILES.some((pattern) => pattern.test(file));

const STATEMENT = /^(?:Lemma|Theorem|Proposition|Corollary|Fact|Remark|Example|Definition)$/;

export async function installedUniMath(): Promise<string> {
  return join((await toolchain()).where, "user-contrib", "UniMath");
}

const rebrackets = ({ text }: Sentence): boolean => /\brewrite\b[^]*(assoc|transport)/.test(text);

/** The lemmas whose proof ends in `Qed`, and rewrites by an associativity law or a transport. */
export function lemmasOf(file: string, text: string): Lemma[] {
  const sentences = splitSentences(text);
  const lineAt = (offset: number): number => text.slice(0, offset).split("\n").length;
  const lemmas = sentences.flatMap(({ tokens }, i): Lemma[] => {
    const [keyword, name] = tokens.filter(({ text }) => text !== "Local");
    if (!keyword || !name || !STATEMENT.test(keyword.text) || sentences[i + 1]?.text !== "Proof.") return [];
    const last = sentences.findIndex((sentence, j) => j > i && endsProof(sentence));
    const [proof, qed] = [sentences.slice(i + 2, last), sentences[last]];
    if (qed?.text !== "Qed." || !proof.some(rebrackets)) return [];
    const [start = 0, end = 0] = [proof[0]?.start, proof.at(-1)?.end];
    const [line, steps] = [lineAt(start), proof.filter(({ kind }) => kind === "command").length];
    const family = familyOf(file, text.slice(start, end));
    return [{ file, name: name.text, family, start, end, line, lines: lineAt(end) - line + 1, steps, closed: qed.end }];
  });
  // A lemma goes by its file and its name, which two modules of a file may both use.
  return lemmas.filter((lemma) => lemmas.find(({ name }) => name === lemma.name) === lemma);
}

/** Those of all the packages about categories. */
export async function allLemmas(): Promise<Lemma[]> {
  const library = await installedUniMath();
  return filesUnder(library, ".v")
    .map((path) => relative(library, path))
    .filter((file) => PACKAGES.test(file) && !holdsLaws(file))
    .flatMap((file) => lemmasOf(file, readFileSync(join(library, file), "utf8")));
}

/** The files come in the order of their first lemmas. */
export function byFile(lemmas: readonly Lemma[]): Lemma[][] {
  return [...new Set(lemmas.map(({ file }) => file))].map((file) => lemmas.filter((lemma) => lemma.file === file));
}

/** The same items and seed give the same order on every machine. */
export function shuffled<T>(items: readonly T[], seed: string, key: (item: T) => string): T[] {
  return items
    .map((item) => ({
      item,
      lot: createHash("sha256")
        .update(`${seed} ${key(item)}`)
        .digest("hex"),
    }))
    .sort((a, b) => (a.lot < b.lot ? -1 : 1))
    .map(({ item }) => item);
}

const MOST_OF_A_FILE = 4;

/**
 * A file is drawn in proportion to its lemmas, and gives at most four, since Coq must run all of it up to the last one.
 * A family that is too rare to be drawn gets one file besides.
 */
export function draw(lemmas: readonly Lemma[], count: number, seed: string): Lemma[] {
  const order = shuffled(lemmas, seed, ({ file, name }) => `${file} ${name}`);
  const sample = (among: readonly Lemma[]): Lemma[][] => byFile(among).map((own) => own.slice(0, MOST_OF_A_FILE));
  const drawn = sample(order).flat().slice(0, count);
  const missed = new Set(
    order.map(({ family }) => family).filter((one) => !drawn.some(({ family }) => family === one)),
  );
  return [...drawn, ...[...missed].flatMap((one) => sample(order.filter(({ family }) => family === one))[0] ?? [])];
}
