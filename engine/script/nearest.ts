import { distance } from "fastest-levenshtein";

/** Comparing costs the product of two lengths, and a term's beginning says enough. */
const COMPARED = 300;

/** The candidate that takes the fewest edits to reach, with that number. Letter case costs less than a letter. */
export function nearest(text: string, candidates: Iterable<string>): { text: string; edits: number } | undefined {
  const sought = text.slice(0, COMPARED);
  let best: { text: string; edits: number } | undefined;
  for (const candidate of candidates) {
    const start = candidate.slice(0, COMPARED);
    const edits = (distance(sought, start) + distance(sought.toLowerCase(), start.toLowerCase())) / 2;
    if (!best || edits < best.edits) best = { text: candidate, edits };
  }
  return best;
}

/** A sentence to add to a message, if a candidate looks like what was meant. Otherwise empty. */
export function didYouMean(text: string, candidates: Iterable<string>): string {
  const best = nearest(text, candidates);
  return best && best.edits <= Math.max(text.length, best.text.length) / 2 ? ` Did you mean "${best.text}"?` : "";
}

/** Users' text as a message shows it: between quotes, cut short, and with no control character. */
export function shown(text: string): string {
  const cut = text.length > 200 ? `${text.slice(0, 200)}…` : text;
  return `"${cut.replace(/[\p{Cc}\p{Cf}\p{Cs}]/gu, (c) => `\\u{${c.codePointAt(0)?.toString(16)}}`)}"`;
}
