/** Puts the parts of a label together as a book does, with the brackets that they need and no others. */
import { APPLY, closingBrace, isScript, type Level, tokenise } from "./tokens";

/** How firmly a phrase holds together: `f ⊗ g`, then `Ff`, then `α_{x}` or `⟨f, g⟩`. */
export type Binding = "infix" | "application" | "atom";

export interface Phrase {
  readonly text: string;
  readonly binding: Binding;
  /** Its template, if that is an associative composition. */
  readonly composition?: string;
}

export const atom = (text: string): Phrase => ({ text, binding: "atom" });

const bracketed = ({ text }: Phrase): Phrase => atom(`(${text})`);

const OPENING = "([{⟨⟦⟪⦃⌜⌞⌈⌊";
const CLOSING = ")]}⟩⟧⟫⦄⌝⌟⌉⌋";

/** What stands outside all brackets and scripts. */
function outermost(text: string): string {
  let depth = 0;
  return [...text]
    .filter((one) => (OPENING.includes(one) ? depth++ : CLOSING.includes(one) ? --depth : depth) === 0)
    .join("");
}

/** Whether an operator stands outside all of the text's brackets. */
export const isLoose = (text: string): boolean => /^−| [^\p{L}\p{N}\s]+ /u.test(outermost(text));

/** For a text whose structure is not known. */
export const verbatim = (text: string): Phrase => ({ text, binding: outermost(text).includes(" ") ? "infix" : "atom" });

/** A letter or two that end in digits are a letter with an index: `F2` is F₂. */
export function identifier(name: string): Phrase {
  const [, stem, index, primes] = /^(\p{L})_?(\d+)('*)$/u.exec(name) ?? [];
  const lowered = index?.replace(/\d/g, (digit) => "₀₁₂₃₄₅₆₇₈₉".charAt(Number(digit)));
  return stem ? atom(`${stem}${lowered}${primes}`) : verbatim(name);
}

function hasScript({ text }: Phrase, level: Level): boolean {
  const items = tokenise(text.replace(/'+$/, ""));
  return items.slice(items.findLastIndex((item) => !isScript(item)) + 1).some(({ kind }) => kind === level);
}

const baseFor = (base: Phrase, level: Level): Phrase =>
  base.binding !== "atom" || hasScript(base, level) ? bracketed(base) : base;

export function withScript(base: Phrase, level: Level, script: readonly Phrase[]): Phrase {
  if (script.length === 0) return base;
  return atom(
    `${baseFor(base, level).text}${level === "sub" ? "_" : "^"}{${script.map(({ text }) => text).join(",")}}`,
  );
}

/** The second and third of a kind get primes, and the later ones a number. */
export function primed(base: Phrase, count: number): Phrase {
  if (count === 0) return base;
  if (count > 2) return withScript(base, "super", [atom(`(${count})`)]);
  return { ...base, text: (base.binding === "infix" ? bracketed(base) : base).text + "'".repeat(count) };
}

/** Whether the name at one end of a phrase has several letters, and would run into its neighbour. */
function isWordy({ text }: Phrase, end: 0 | -1): boolean {
  const item = tokenise(text.replace(/'|(?<=\p{L})\d+/gu, ""))
    .filter((one) => !isScript(one))
    .at(end);
  return item !== undefined && !isScript(item) && (item.kind === "word" || [...item.text].length > 1);
}

/** `F` and `x` make Fx, `F` and `f · g` make F(f · g), and `ker` and `f` make ker f. */
export function applied(head: Phrase, args: readonly Phrase[]): Phrase {
  const [only] = args;
  if (!only) return head;
  const left = outermost(head.text).includes(" ") || head.binding === "infix" ? bracketed(head) : head;
  const needsBrackets =
    only.binding === "infix" || ((isWordy(left, -1) || isWordy(only, 0)) && only.binding !== "atom");
  if (args.length > 1 || needsBrackets)
    return { text: `${left.text}(${args.map(({ text }) => text).join(", ")})`, binding: "application" };
  const needsSpace = (isWordy(left, -1) || isWordy(only, 0)) && !OPENING.includes(only.text.charAt(0));
  return { text: left.text + (needsSpace ? " " : APPLY) + only.text, binding: "application" };
}

/** In a template's text, the parameters are characters of Unicode's private use area. */
const FIRST_SLOT = 0xe000;
const SLOT = /[\ue000-\ue0ff]/g;

export const templateOf = (pieces: readonly (string | number)[]): string =>
  pieces
    .map((piece) =>
      typeof piece === "number" ? String.fromCharCode(FIRST_SLOT + piece) : piece.replace(SLOT, "\uFFFD"),
    )
    .join("")
    // Coq breaks its lines inside brackets, which leaves spaces there.
    .replace(/(?<=[{⦃⟦]) | (?=[}⦃⦄⟦⟧,])/g, "");

const indexOf = (slot: string): number => slot.charCodeAt(0) - FIRST_SLOT;

export const slotsOf = (template: string): number[] => (template.match(SLOT) ?? []).map(indexOf);

/** The template without those of its subscripts whose parameters are not wanted. */
export function withoutSubscripts(template: string, isWanted: (slots: readonly number[]) => boolean): string {
  const start = template.indexOf("_{");
  const end = start < 0 ? -1 : closingBrace(template, start + 1) + 1;
  if (end <= 0) return template;
  const slots = slotsOf(template.slice(start, end));
  const kept = template.slice(0, slots.length === 0 || isWanted(slots) ? end : start);
  return kept + withoutSubscripts(template.slice(end), isWanted);
}

const COMPOSITION = /^. [·∘•;] .$/u;
const SUM = /^. [+−] .$/u;
const TENSOR = /^. [⊗×] .$/u;

/** Beside a tensor, an object stands for its identity: w ⊗ α. */
function asFactor(phrase: Phrase): Phrase | undefined {
  const isIdentity = phrase.text.startsWith("1_{") && closingBrace(phrase.text, 2) === phrase.text.length - 1;
  return isIdentity ? verbatim(phrase.text.slice(3, -1)) : undefined;
}

export function filled(template: string, parameter: (index: number) => Phrase): Phrase {
  const juxtaposed = /^([\ue000-\ue0ff]|[\p{L}\p{N}_'.]+)((?: ?[\ue000-\ue0ff])+)$/u.exec(template);
  if (juxtaposed) {
    const [, head = "", args = ""] = juxtaposed;
    const [slot] = slotsOf(head);
    return applied(slot === undefined ? identifier(head) : parameter(slot), slotsOf(args).map(parameter));
  }
  const slots = slotsOf(template);
  if (template.length === 1 && slots[0] !== undefined) return parameter(slots[0]);
  const composition = COMPOSITION.test(template) ? template : undefined;
  const hasFactor = TENSOR.test(template) && slots.filter((slot) => asFactor(parameter(slot))).length === 1;
  const text = template.replace(SLOT, (slot, at: number) => {
    const own = parameter(indexOf(slot));
    const phrase = (hasFactor && asFactor(own)) || own;
    const [before, after] = [template.slice(0, at).trimEnd(), template.slice(at + 1)];
    const [next] = tokenise(after.replace(SLOT, "x"));
    if (next && isScript(next)) return baseFor(phrase, next.kind).text;
    const isEnclosed =
      `${OPENING},`.includes(before.at(-1) ?? " ") && `${CLOSING},`.includes(after.trimStart().at(0) ?? " ");
    const chains = phrase.composition !== undefined && (phrase.composition === composition || SUM.test(template));
    return (phrase.binding === "infix" && !isEnclosed && !chains ? bracketed(phrase) : phrase).text;
  });
  const outside = outermost(template);
  const isPrefixed = slotsOf(outside).length > 0 && slotsOf(outside.charAt(0)).length === 0;
  return { text, composition, binding: outside.includes(" ") || isPrefixed ? "infix" : "atom" };
}
