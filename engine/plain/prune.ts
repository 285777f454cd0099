/** Shortens a sentence that Coq accepts, by putting `_` for the parts that Coq can find again. */
import type { Edit, Span } from "../project/text";
import { tokens } from "../project/tokens";
import { applyEdits } from "./edits";
import { LINE, width } from "./wrap";

/** A shorter part tells the reader more than it costs. */
const SHORTEST_PART = 6;
const MOST_TRIES = 160;

/** What stands in parentheses, with them. */
function parts(text: string): Span[] {
  const [opened, found]: [number[], Span[]] = [[], []];
  for (const { text: token, start, end } of tokens(text)) {
    if (token === "(") opened.push(start);
    if (token === ")") found.push({ start: opened.pop() ?? 0, end });
  }
  return found;
}

/** The longest parts go first, until the sentence fits on a line. Gives the last value of `attempt`, if any. */
export async function prune<T>(
  text: string,
  attempt: (text: string) => Promise<T | undefined>,
): Promise<T | undefined> {
  const length = ({ start, end }: Span): number => end - start;
  const candidates = parts(text).filter((part) => length(part) >= SHORTEST_PART && part.end < text.length);
  const blanked: Span[] = [];
  const blank = ({ start, end }: Span): Edit => {
    const delimiter = /^%\w+/.exec(text.slice(end))?.[0] ?? "";
    return { start, end: end + delimiter.length, text: "_" };
  };
  const without = (spans: readonly Span[]): string => applyEdits(text, spans.map(blank));
  let [best, tries]: [T | undefined, number] = [undefined, 0];
  for (const part of candidates.sort((a, b) => length(b) - length(a))) {
    if (blanked.some(({ start, end }) => start <= part.start && part.end <= end)) continue;
    const outcome = await attempt(without([...blanked, part]));
    if (outcome) blanked.push(part);
    best = outcome ?? best;
    if (++tries >= MOST_TRIES || width(without(blanked)) <= LINE) break;
  }
  return best;
}
