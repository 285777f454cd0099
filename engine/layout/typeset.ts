/** Sets a label as mathematics: variables in italics, words upright, scripts raised or lowered. */
import type { Label, Point, Run } from "../../protocol/scene";
import { boxAround, type Size } from "./geometry";
import widths from "./widths.json";

export const NODE_SIZE = 18;
export const ARROW_SIZE = 15;

export type Level = "base" | "sub" | "super";

export interface Token {
  readonly text: string;
  /** A variable is a name of one or two letters. An operator or a symbol is one character. */
  readonly kind: "variable" | "word" | "operator" | "symbol";
  readonly level: Level;
}

const SUBSCRIPTS = "₀-₎ₐ-ₜᵢ-ᵪⱼ";
const SUPERSCRIPTS = "⁰ⁱ⁴-ⁿ¹²³ᵃ-ᵡʰ-ʸᶜᶠᶻˡ-ˣᴬ-ᵂ";
const LETTER = "[A-Za-zÀ-ÖØ-öø-ɏ]";
const TOKEN = new RegExp(
  [
    String.raw`_\{(?<lowered>(?:[^{}]|\{[^{}]*\})+)\}`,
    String.raw`\^\{(?<raised>(?:[^{}]|\{[^{}]*\})+)\}`,
    `(?<sub>[${SUBSCRIPTS}]+)`,
    `(?<sup>[${SUPERSCRIPTS}]+)`,
    String.raw`(?<name>${LETTER}+(?:_${LETTER}+)*|[α-ωϑϕϖϱϵ])`,
    String.raw`\P{M}\p{M}*|\p{M}+`,
  ].join("|"),
  "gu",
);
/** The signs around which TeX leaves room. */
const OPERATOR = /^[+<=>×·•∘∙⋅⋆∧∨∩∪≃≅≡≤≥⊕-⊡←→⇒⟶⟹▹◃⨿]$/u;
const SHORT_WORDS = new Set(["id", "pr", "op", "in", "ev", "of", "to"]);

/** Scripts do not nest: a script's own scripts stand beside it. */
export function tokenise(text: string, level: Level = "base"): Token[] {
  return [...text.normalize("NFC").matchAll(TOKEN)].flatMap(({ 0: whole, groups = {} }): Token[] => {
    const lowered = groups.lowered ?? groups.sub?.normalize("NFKC");
    const raised = groups.raised ?? groups.sup?.normalize("NFKC");
    const script = lowered ?? raised;
    if (script !== undefined && script !== whole)
      return tokenise(script, level !== "base" ? level : lowered ? "sub" : "super");
    if (groups.name === undefined) return [{ text: whole, kind: OPERATOR.test(whole) ? "operator" : "symbol", level }];
    return [{ text: whole, kind: whole.length > 2 || SHORT_WORDS.has(whole) ? "word" : "variable", level }];
  });
}

/** The file lists the characters of each of our fonts by their width, in thousandths of an em. */
function advances(font: Record<string, string>): Map<string, number> {
  return new Map(Object.entries(font).flatMap(([width, all]) => [...all].map((one) => [one, Number(width) / 1000])));
}

const UPRIGHT = advances(widths.normal);
const ITALIC = advances(widths.italic);

/** What Coq users type, and the same sign as our fonts have it. */
const LOOKALIKES = new Map(Object.entries({ "·": "⋅", "•": "∙", "∏": "Π", "∑": "Σ", "¯": "ˉ" }));

/** The width in ems of a character that the reader's own fonts must supply. It errs on the wide side. */
function guessAdvance(character: string): number {
  if (/[\p{M}\p{Cf}]/u.test(character)) return 0;
  if (/[⟦⟧⟪⟫]/u.test(character)) return 0.55;
  return character < "\u0530" ? 0.7 : character < "\u2e80" ? 0.9 : 1;
}

/** In ems: the room beside an operator that has no space of its own. */
function gapBetween(before: Token | undefined, after: Token): number {
  if (!before || after.level !== "base" || before.text === " " || after.text === " ") return 0;
  return (before.kind === "operator") !== (after.kind === "operator") ? 0.2 : 0;
}

const SCRIPT_SCALE = 0.72;
/** In ems, from the middle of the box to the baseline. */
const BASELINE: Readonly<Record<Level, number>> = { base: 0.27, sub: 0.45, super: -0.1 };

/** A label that has no place yet: its runs are measured from its centre. */
export interface Setting extends Size {
  readonly text: string;
  readonly runs: readonly Run[];
}

/** Each step of a proof sets the same labels again. */
const settings = new Map<string, Setting>();
const MOST_SETTINGS = 5000;

export function typeset(text: string, fontSize: number): Setting {
  const key = `${fontSize} ${text}`;
  const setting = settings.get(key) ?? typesetAnew(text, fontSize);
  if (settings.size >= MOST_SETTINGS) settings.clear();
  settings.set(key, setting);
  return setting;
}

function typesetAnew(text: string, fontSize: number): Setting {
  const runs: Run[] = [];
  let x = 0;
  let measured = false;
  const tokens = tokenise(text);
  for (const [i, token] of tokens.entries()) {
    const prime = token.text === "'" && token.level === "base";
    const shown = prime ? "′" : (LOOKALIKES.get(token.text) ?? token.text);
    const gap = fontSize * (prime ? 0.08 : gapBetween(tokens[i - 1], token));
    x += gap;
    const level = prime ? "super" : token.level;
    const size = level === "base" ? fontSize : fontSize * SCRIPT_SCALE;
    const y = BASELINE[level] * fontSize;
    const last = runs.at(-1);
    const italic = token.kind === "variable" || (shown === " " && last?.italic === true);
    const font = italic ? ITALIC : UPRIGHT;
    const width = size * [...shown].reduce((sum, one) => sum + (font.get(one) ?? guessAdvance(one)), 0);
    // After a guessed width a new run starts, so that the error does not carry on.
    if (measured && gap === 0 && last?.italic === italic && last.y === y)
      runs[runs.length - 1] = { ...last, text: last.text + shown, width: last.width + width };
    else runs.push({ text: shown, italic, size, width, x, y });
    measured = [...shown].every((one) => font.has(one));
    x += width;
  }
  const height = fontSize * (runs.some(({ size }) => size < fontSize) ? 1.25 : 1.05);
  return { text, width: x, height, runs: runs.map((run) => ({ ...run, x: run.x - x / 2 })) };
}

export function labelAt(setting: Setting, centre: Point): Label {
  const runs = setting.runs.map((run) => ({ ...run, x: run.x + centre.x, y: run.y + centre.y }));
  return { text: setting.text, runs, box: boxAround(centre, setting) };
}
