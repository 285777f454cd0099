/** Writes the formulas of one picture. What it shows of a term depends on what it must be told apart from. */
import type { Formula } from "../../../protocol/formula";
import {
  applied,
  atom,
  filled,
  identifier,
  type Phrase,
  primed,
  slotsOf,
  templateOf,
  withoutSubscripts,
  withScript,
} from "./notation";
import { APPLY } from "./tokens";

/** How many characters a subscript may have. A longer one is dropped. */
export type Detail = number;

export const FULL: Detail = Infinity;

/** A parameter that tells two constants apart is a superscript up to this length, and beyond it a prime. */
const LONGEST_QUALIFIER = 3;

/** As in π, π′ and π″. */
const MOST_PRIMED = 3;

const keys = new WeakMap<Formula, string>();

/** Equal for equal terms. */
export function keyOf(formula: Formula): string {
  const { name, template, parameters = [], args = [] } = formula;
  const key = keys.get(formula) ?? `${name}${template ?? ""}(${parameters.map(keyOf)})(${args.map(keyOf)})`;
  keys.set(formula, key);
  return key;
}

const length = (phrases: readonly Phrase[]): number =>
  phrases.reduce((sum, { text }) => sum + text.replaceAll(APPLY, "").replace(/[_^{} ']/g, "").length, 0);

const isAtomic = ({ parameters, args }: Formula): boolean => !parameters && !args;

/** The parameters that a template names and does not show. */
function qualifiersOf({ template = [], parameters = [] }: Formula): Formula[] {
  return parameters.filter((_, i) => !template.includes(i));
}

/** A template without its subscripts. Those that share it, as π₁ and π₂ do, are told apart in the same way. */
const symbolOf = ({ template = [] }: Formula): string =>
  withoutSubscripts(templateOf(template), () => false).replace(/[₀-₉]/g, "");

/** The name that is applied, as a part which a letter may stand for. That of an arrow always stays. */
const headOf = ({ name, sort, template, args }: Formula): Formula[] =>
  args && !template && sort === "object" ? [{ name }] : [];

export class Writer {
  /** The parts that are named by a letter, by key. */
  readonly letters = new Map<string, string>();
  /** Every variable and constant of the picture. */
  readonly names = new Set<string>();
  /** For each constant and position, the arguments that the picture has there. */
  private readonly arguments = new Map<string, Set<string>>();
  /** For each template's symbol, its different qualifiers. */
  private readonly qualifiers = new Map<string, Map<string, readonly Formula[]>>();
  /** For each kind of structure, the variables of that kind. */
  private readonly structures = new Map<string, Set<string>>();
  private readonly symbolsWithPrimes = new Set<string>();

  constructor(formulas: readonly Formula[]) {
    for (const formula of formulas) this.survey(formula);
  }

  /** From now on, the symbols in this formula get a prime where their qualifiers differ. */
  distinguish(formula: Formula): void {
    if (formula.template) this.symbolsWithPrimes.add(symbolOf(formula));
    for (const part of this.shownParts(formula)) this.distinguish(part);
  }

  /** Whether a symbol in it stands for so many arrows that primes would not help. Books write π₁ for every projection. */
  isCommon(formula: Formula): boolean {
    const rivals = formula.template ? (this.qualifiers.get(symbolOf(formula))?.size ?? 0) : 0;
    return rivals > MOST_PRIMED || this.shownParts(formula).some((part) => this.isCommon(part));
  }

  write(formula: Formula, detail: Detail): Phrase {
    const letter = this.letters.get(keyOf(formula));
    return letter === undefined ? this.spellOut(formula, detail) : atom(letter);
  }

  /** Even if it is named by a letter. */
  spellOut(formula: Formula, detail: Detail): Phrase {
    const write = (part: Formula): Phrase => this.write(part, detail);
    const args = this.shownArguments(formula);
    const named = headOf(formula).map(write);
    const head = formula.template ? this.template(formula, detail) : (named[0] ?? identifier(formula.name));
    if (formula.sort !== "arrow") return applied(head, args.map(write));
    // The objects at which a family of arrows is taken are its subscript.
    const [objects, others] = [args.filter(isObject).map(write), args.filter((arg) => !isObject(arg)).map(write)];
    const subscript = length(objects) <= detail ? objects : [];
    // The structure that the family belongs to is its superscript. Written after it, that would read as a whiskering.
    const owners = objects.length > 0 ? args.filter(({ sort }) => !sort).map(write) : [];
    if (owners.length === 0) return applied(withScript(head, "sub", subscript), others);
    const arrows = args.filter(({ sort }) => sort === "arrow").map(write);
    if (length(owners) <= LONGEST_QUALIFIER)
      return applied(withScript(withScript(head, "super", owners), "sub", subscript), arrows);
    const list = others.map(({ text }) => text).join(", ");
    return { text: `${withScript(head, "sub", subscript).text}(${list})`, binding: "application" };
  }

  /** The parts that `spellOut` writes in full detail. */
  shownParts(formula: Formula): Formula[] {
    const { template = [], parameters = [] } = formula;
    return [...headOf(formula), ...parameters.filter((_, i) => template.includes(i)), ...this.shownArguments(formula)];
  }

  private template(formula: Formula, detail: Detail): Phrase {
    // In a template such as `$i⁻¹`, an isomorphism is written as the arrow that it holds.
    const sort = formula.parameters?.length === 1 && formula.template?.[0] === 0 ? formula.sort : undefined;
    const parameters = (formula.parameters ?? []).map((one) => this.write(sort ? { sort, ...one } : one, detail));
    const parameter = (i: number): Phrase => parameters[i] ?? atom("?");
    const written = filled(
      withoutSubscripts(templateOf(formula.template ?? []), (slots) => length(slots.map(parameter)) <= detail),
      parameter,
    );
    // In a bicategory the objects of a picture are composites, and their brackets matter.
    const phrase = isObject(formula) ? { ...written, composition: undefined } : written;
    const symbol = symbolOf(formula);
    const own = qualifiersOf(formula);
    const rivals = this.qualifiers.get(symbol);
    if (own.length === 0 || !rivals) return phrase;
    const superscript = (qualifiers: readonly Formula[]): Phrase[] => qualifiers.map(({ name }) => identifier(name));
    const isShort = (qualifiers: readonly Formula[]): boolean =>
      qualifiers.every(isAtomic) && length(superscript(qualifiers)) <= LONGEST_QUALIFIER;
    const isNeeded = this.symbolsWithPrimes.has(symbol) && rivals.size > 1;
    // With two monads in the picture, a unit says whose it is, even if it is the only unit.
    const isAmbiguous = rivals.size > 1 || own.some(({ kind = "" }) => (this.structures.get(kind)?.size ?? 0) > 1);
    if ([...rivals.values()].every(isShort) && isAmbiguous && (isNeeded || slotsOf(symbol).length === 0))
      return withScript(phrase, "super", superscript(own));
    const isPrimed = isNeeded && !this.isCommon(formula);
    return isPrimed ? primed(phrase, [...rivals.keys()].indexOf(own.map(keyOf).join())) : phrase;
  }

  /**
   * A constant's objects and arrows. Its other arguments are mostly the categories that it lives in and
   * proofs about them, which are left out if the whole picture agrees on them. The last may be its subject.
   */
  private shownArguments({ name, args = [] }: Formula): Formula[] {
    const hasArrow = args.some(({ sort }) => sort === "arrow");
    const subject = hasArrow ? undefined : args.findLast(({ sort }) => !sort);
    const varies = (i: number): boolean => (this.arguments.get(`${name} ${i}`)?.size ?? 0) > 1;
    return args.filter((arg, i) => arg.sort ?? (isAtomic(arg) ? arg === subject || varies(i) : !hasArrow && varies(i)));
  }

  private survey(formula: Formula): void {
    const { name, parameters = [], args = [], template } = formula;
    this.names.add(name);
    for (const { kind, name: variable } of [...parameters, ...args].filter(isAtomic))
      if (kind) this.structures.set(kind, (this.structures.get(kind) ?? new Set<string>()).add(variable));
    for (const piece of template ?? []) for (const letter of `${piece}`) this.names.add(letter);
    for (const [i, arg] of args.entries())
      this.arguments.set(`${name} ${i}`, (this.arguments.get(`${name} ${i}`) ?? new Set<string>()).add(keyOf(arg)));
    const qualifiers = qualifiersOf(formula);
    if (qualifiers.length > 0) {
      const rivals = this.qualifiers.get(symbolOf(formula)) ?? new Map<string, readonly Formula[]>();
      this.qualifiers.set(symbolOf(formula), rivals.set(qualifiers.map(keyOf).join(), qualifiers));
    }
    for (const part of [...parameters, ...args])
      if (qualifiers.includes(part)) this.names.add(part.name);
      else this.survey(part);
  }
}

const isObject = ({ sort }: Formula): boolean => sort === "object";
