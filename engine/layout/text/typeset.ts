/** Sets a label as mathematics: variables in italics, words upright, scripts raised or lowered. */
import type { Label, Point, Run } from "../../../protocol/scene";
import { boxAround, type Size } from "../geometry";
import { isLoose } from "./notation";
import { isScript, type Item, tokenise } from "./tokens";
import widths from "./widths.json";

export const NODE_SIZE = 18;
export const ARROW_SIZE = 15;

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
function gapBetween(before: Item | undefined, after: Item): number {
  if (!before || isScript(after) || isSpace(before) || isSpace(after)) return 0;
  return (before.kind === "operator") !== (after.kind === "operator") ? 0.2 : 0;
}

const isSpace = (item: Item): boolean => !isScript(item) && item.text === " ";

/** The size of a script, and of a script's script, over that of the label. */
const SCRIPT_SCALES = [0.72, 0.56] as const;
/** In ems, downwards: from the middle of the box to the baseline, and from there to a script's baseline. */
const BASELINE = 0.27;
const SHIFTS = { sub: 0.2, super: -0.38 } as const;
/** In ems: how far the italic capitals lean out of their width, which the next sign has to clear. */
const ITALIC_CORRECTIONS = new Map(
  Object.entries({ 0.2: "VY", 0.13: "FPTW", 0.09: "HIJMNUXf", 0.05: "CEKSZ" }).flatMap(([room, letters]) =>
    [...letters].map((letter) => [letter, Number(room)] as const),
  ),
);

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
  /** Sets the items from `start` on, and returns where they end. */
  const set = (items: readonly Item[], start: number, y: number, depth: number): number => {
    const size = fontSize * (depth === 0 ? 1 : SCRIPT_SCALES[depth === 1 ? 0 : 1]);
    let x = start;
    let lean = 0;
    let open: { readonly kind: string; readonly x: number } | undefined;
    for (const [i, item] of items.entries()) {
      const isPrime = item.kind === "symbol" && item.text === "'";
      const script: Item = isPrime ? { kind: "super", items: [{ kind: "symbol", text: "′" }] } : item;
      if (isScript(script)) {
        // A subscript and a superscript of one base stand one above the other.
        const stacks = open !== undefined && open.kind !== script.kind;
        const from = stacks && open ? open.x : x;
        const indent = script.kind === "super" ? lean + 0.04 * size : 0;
        x = Math.max(x, set(script.items, from + indent, y + SHIFTS[script.kind] * size, depth + 1) + 0.04 * size);
        open = stacks ? undefined : { kind: script.kind, x: from };
        if (!items[i + 1] || !isScript(items[i + 1] as Item)) lean = 0;
        continue;
      }
      const [before, after] = [items[i - 1], items[i + 1]];
      // As in TeX, an operator in a script has no room around it.
      if (depth > 0 && isSpace(script) && (before?.kind === "operator" || after?.kind === "operator")) continue;
      x += lean + (depth === 0 ? size * gapBetween(before, script) : 0);
      x = add(LOOKALIKES.get(script.text) ?? script.text, script.kind === "variable", { x, y }, size);
      lean = script.kind === "variable" ? size * (ITALIC_CORRECTIONS.get(script.text.slice(-1)) ?? 0) : 0;
      open = undefined;
    }
    return x + lean;
  };
  const add = (shown: string, isVariable: boolean, { x, y }: Point, size: number): number => {
    const last = runs.at(-1);
    const italic = isVariable || (shown === " " && last?.italic === true);
    const font = italic ? ITALIC : UPRIGHT;
    const width = size * [...shown].reduce((sum, one) => sum + (font.get(one) ?? guessAdvance(one)), 0);
    // A character that our fonts lack has a run of its own, so that the error in its width does not carry on.
    const isMeasured = (letters: string): boolean => [...letters].every((one) => font.has(one));
    const continues = last?.italic === italic && last.y === y && Math.abs(last.x + last.width - x) < 0.01;
    if (continues && isMeasured(last.text + shown))
      runs[runs.length - 1] = { ...last, text: last.text + shown, width: last.width + width };
    else runs.push({ text: shown, italic, size, width, x, y });
    return x + width;
  };
  const width = set(tokenise(text), 0, BASELINE * fontSize, 0);
  const height = fontSize * (runs.some(({ size }) => size < fontSize) ? 1.25 : 1.05);
  return { text, width, height, runs: runs.map((run) => ({ ...run, x: run.x - width / 2 })) };
}

export function labelAt(setting: Setting, centre: Point): Label {
  const runs = setting.runs.map((run) => ({ ...run, x: run.x + centre.x, y: run.y + centre.y }));
  return { text: setting.text, runs, box: boxAround(centre, setting), loose: isLoose(setting.text) || undefined };
}
