/** A label as LaTeX mathematics. Every character is translated, so none is ever read as a command. */
import { isScript, type Item, type Level, type Token, tokenise } from "../layout/text/tokens";
import { ACCENTS, ALPHABETS, SYMBOLS } from "./symbols";

/** What to write for a character that LaTeX has no command for. */
type Fallback = (character: string) => string;

const codePoint: Fallback = (character) =>
  `\\mathrm{[U{+}${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0")}]}`;

const PRIMES = new Set(["'", "′", "’"]);

export function toLatex(label: string, fallback: Fallback = codePoint): string {
  return itemsToLatex(tokenise(label), fallback);
}

function itemsToLatex(items: readonly Item[], fallback: Fallback): string {
  let latex = "";
  // TeX refuses a second script of one kind on one base, and a prime counts as a superscript.
  let taken = new Set<Level | "prime" | "base">();
  for (const item of items.filter(isNeeded)) {
    const body = isScript(item) ? itemsToLatex(item.items, fallback) : tokenToLatex(item, fallback);
    const kind = isScript(item) ? item.kind : body === "'" ? "prime" : "base";
    const lastWasPrime = latex.endsWith("'");
    const clashes = kind === "sub" ? taken.has("sub") : taken.has("super") || (taken.has("prime") && !lastWasPrime);
    if (kind === "base" || clashes) taken = new Set();
    if (kind !== "base" && (clashes || latex === "" || latex.endsWith("\\,"))) latex += "{}";
    taken.add(kind);
    latex = joined([latex, isScript(item) ? `${item.kind === "sub" ? "_" : "^"}{${body}}` : body]);
  }
  return latex;
}

/** TeX leaves its own room around an operator. */
function isNeeded(item: Item, i: number, items: readonly Item[]): boolean {
  return (
    isScript(item) || item.text !== " " || (items[i - 1]?.kind !== "operator" && items[i + 1]?.kind !== "operator")
  );
}

/** A command's name must not run into a letter. */
function joined(parts: readonly string[]): string {
  return parts.reduce((all, part) => all + (/\\[A-Za-z]+$/.test(all) && /^[A-Za-z]/.test(part) ? " " : "") + part, "");
}

function tokenToLatex({ text, kind }: Token, fallback: Fallback): string {
  const characters = text.match(/\P{M}\p{M}*|\p{M}/gu) ?? [];
  const latex = joined(characters.map((character) => characterToLatex(character, fallback)));
  return kind === "word" ? `\\mathrm{${latex}}` : latex;
}

function characterToLatex(character: string, fallback: Fallback): string {
  if (PRIMES.has(character)) return "'";
  const known = SYMBOLS.get(character);
  if (known !== undefined) return known;
  if (/^[!-~]$/.test(character)) return character;
  if (/^\p{Cf}$/u.test(character)) return "";
  const [base = "", ...marks] = character.normalize("NFD");
  if (marks.length > 0)
    return marks.reduce(
      (latex, mark) => (ACCENTS[mark] ? `\\${ACCENTS[mark]}{${latex}}` : latex + fallback(mark)),
      characterToLatex(base, fallback),
    );
  const plain = character.normalize("NFKC");
  if (plain === character) return fallback(character);
  const latex = joined([...plain].map((one) => characterToLatex(one, fallback)));
  const alphabet = ALPHABETS.find(([letters]) => letters.test(character));
  return alphabet ? `\\${alphabet[1]}{${latex}}` : latex;
}
