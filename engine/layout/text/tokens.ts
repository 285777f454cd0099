/** Reads a label's text as mathematics: variables, words and signs, with scripts that may nest. */

export type Level = "sub" | "super";

export interface Token {
  readonly text: string;
  /** A variable is a name of one or two letters. An operator or a symbol is one character. */
  readonly kind: "variable" | "word" | "operator" | "symbol";
}

export interface Script {
  readonly kind: Level;
  readonly items: readonly Item[];
}

export type Item = Token | Script;

export const isScript = (item: Item): item is Script => "items" in item;

/** Unicode's invisible "function application". It keeps the letters of TSx from being read as one word. */
export const APPLY = "\u2061";

const SUBSCRIPTS = "₀-₎ₐ-ₜᵢ-ᵪⱼ";
const SUPERSCRIPTS = "⁰ⁱ⁴-ⁿ¹²³ᵃ-ᵡʰ-ʸᶜᶠᶻˡ-ˣᴬ-ᵂ";
const LETTER = "[A-Za-zÀ-ÖØ-öø-ɏ]";
const TOKEN = new RegExp(
  [
    String.raw`(?<opening>[_^]\{)`,
    `(?<sub>[${SUBSCRIPTS}]+)`,
    `(?<sup>[${SUPERSCRIPTS}]+)`,
    String.raw`(?<name>${LETTER}+(?:_${LETTER}+)*|[α-ωϑϕϖϱϵ])`,
    String.raw`\P{M}\p{M}*|\p{M}+`,
  ].join("|"),
  "uy",
);
/** The signs around which TeX leaves room. */
const OPERATOR = /^[+<=>×·•∘∙⋅⋆∧∨∩∪≃≅≡≤≥⊕-⊡←→⇒⟶⟹▹◃⨿]$/u;
const SHORT_WORDS = new Set(["id", "Id", "pr", "op", "in", "ev", "eq", "of", "to"]);

export function tokenise(label: string): Item[] {
  const text = label.normalize("NFC");
  const items: Item[] = [];
  for (let at = 0; at < text.length;) {
    TOKEN.lastIndex = at;
    const match = TOKEN.exec(text);
    const [whole, groups] = [match?.[0] ?? text.charAt(at), match?.groups ?? {}];
    const end = groups.opening ? closingBrace(text, at + 1) : -1;
    const unicode = (groups.sub ?? groups.sup)?.normalize("NFKC");
    if (end > at + 2) {
      items.push({ kind: whole === "_{" ? "sub" : "super", items: tokenise(text.slice(at + 2, end)) });
      at = end + 1;
      continue;
    }
    const own = groups.opening ? whole.charAt(0) : whole;
    at += own.length;
    if (unicode !== undefined && unicode !== own)
      items.push({ kind: groups.sub ? "sub" : "super", items: tokenise(unicode) });
    else if (groups.name) items.push({ text: own, kind: own.length > 2 || SHORT_WORDS.has(own) ? "word" : "variable" });
    else if (own !== APPLY) items.push({ text: own, kind: OPERATOR.test(own) ? "operator" : "symbol" });
  }
  return items;
}

/** The position of the brace that closes the one at `opening`, or -1. */
export function closingBrace(text: string, opening: number): number {
  for (let at = opening, depth = 0; at < text.length; at++) {
    if (text[at] === "{") depth++;
    if (text[at] === "}" && --depth === 0) return at;
  }
  return -1;
}
