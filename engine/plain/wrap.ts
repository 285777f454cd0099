/** Breaks a long sentence of Coq into lines. */
import { tokens } from "../project/tokens";

export const WIDTH = 100;

/** A sentence of this width fits on a line inside a few bullets. */
export const LINE = 92;

/** A line that goes on inside a bracket starts under the bracket's contents, unless they start further right than this. */
const DEEPEST = 48;

/** Where text goes: the column at which its first line starts, and the blanks before the others. */
export interface Margin {
  readonly column: number;
  readonly indentation: string;
}

export const width = (text: string): number => [...text].length;

/** From the best place to end a line to the worst. */
const BREAKS = ["tactic", "link", "operator", "argument", "clinging"] as const;

/** Blanks at which a line may end. */
interface Gap {
  readonly start: number;
  readonly end: number;
  /** What follows. */
  readonly kind: (typeof BREAKS)[number];
  /** The offsets just after the brackets that are open. */
  readonly within: readonly number[];
}

function kindOf(previous: string, rest: string): Gap["kind"] {
  if (
    /^(?:refine|exact|apply|assert|enough|change|fun|let|λ|[!#@[|])$/.test(previous) ||
    /^(?:\]|@ _\)|_\b|:= |in )/.test(rest)
  )
    return "clinging";
  if (previous === ";" || previous === "in" || rest.startsWith("| ")) return "tactic";
  if (rest.startsWith("@ ")) return "link";
  return /^[^\p{L}\p{N}\s_!#([⟦"]+ /u.test(rest) ? "operator" : "argument";
}

function gapsOf(text: string): Gap[] {
  const gaps: Gap[] = [];
  let within: readonly number[] = [];
  let previous;
  for (const token of tokens(text)) {
    // Comments lie between tokens too, and must stay.
    if (previous && /^\s+$/.test(text.slice(previous.end, token.start))) {
      const kind = kindOf(previous.text, text.slice(token.start, token.start + 8));
      gaps.push({ start: previous.end, end: token.start, kind, within });
    }
    if ("([{⟦".includes(token.text)) within = [...within, token.end];
    if (")]}⟧".includes(token.text)) within = within.slice(0, -1);
    previous = token;
  }
  return gaps;
}

const cost = ({ kind, within }: Gap): number =>
  kind === "clinging" ? Infinity : within.length * BREAKS.length + BREAKS.indexOf(kind);

/** Ends each line at the last of the outermost gaps that fit, passing over those that would leave it nearly empty. */
export function wrap(text: string, { column, indentation }: Margin): string {
  if (column + width(text) <= WIDTH) return text;
  const gaps = gapsOf(text);
  /** The line that is being filled, and the index of its first gap. */
  let line = { start: 0, column, gap: 0 };
  const columnAt = (offset: number): number =>
    line.column + width(text.slice(line.start, Math.min(offset, line.start + 2 * WIDTH + 2)));
  /** The columns of the brackets that are open, once their lines are written. */
  const columns = new Map<number, number>();
  let result = "";
  while (columnAt(text.length) > WIDTH && line.gap < gaps.length) {
    const ahead = gaps.slice(line.gap, line.gap + WIDTH);
    const fitting = ahead.filter(
      (gap, i) => i === 0 || (gap.start - line.start <= 2 * WIDTH && columnAt(gap.start) <= WIDTH),
    );
    const roomy = fitting.filter((gap) => gap.kind !== "argument" || gap.start - line.start > WIDTH / 5);
    const best = (roomy.length > 0 ? roomy : fitting).reduce((a, b) => (cost(b) <= cost(a) ? b : a));
    for (const offset of best.within) if (!columns.has(offset)) columns.set(offset, columnAt(offset));
    const aligned = best.within.map((offset) => columns.get(offset) ?? 0).findLast((column) => column <= DEEPEST) ?? 0;
    const gap = line.gap + ahead.indexOf(best) + 1;
    const unbroken = gaps.slice(gap, gap + WIDTH).find(({ kind }) => kind !== "clinging");
    const room = WIDTH - width(text.slice(best.end, unbroken?.start));
    const next = Math.max(Math.min(aligned + (best.kind === "argument" ? 2 : 0), room), indentation.length + 2);
    result += `${text.slice(line.start, best.start)}\n${indentation.padEnd(next)}`;
    line = { start: best.end, column: next, gap };
  }
  return result + text.slice(line.start);
}
