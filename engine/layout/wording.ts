/** What a label says: Coq's text, cut to a length that a diagram can hold. */
import type { PictureArrow } from "./picture";

/** In characters. */
const USUAL_LENGTH = 24;
const GREATEST_LENGTH = 48;
/** Past this, a family is a construction that merely ends in an object, and a subscript would mislead. */
const LONGEST_COMPOUND_FAMILY = 8;

const OPENING = "([{⟨⟦";
const CLOSING = ")]}⟩⟧";

type Labelled = Pick<PictureArrow, "id" | "text" | "component" | "marks">;

/** The label of each thing, by id. Different terms get more room where they would otherwise read the same. */
export function wordLabels(things: readonly Labelled[], renamed?: ReadonlyMap<string, string>): Map<string, string> {
  const labels = new Map<string, string>();
  let unsettled = things;
  for (let limit = USUAL_LENGTH; limit <= GREATEST_LENGTH && unsettled.length > 0; limit += 8) {
    const meanings = new Map<string, Set<string>>();
    for (const thing of unsettled) {
      const label = word(thing, limit);
      labels.set(thing.id, label);
      meanings.set(label, (meanings.get(label) ?? new Set<string>()).add(thing.text));
    }
    unsettled = unsettled.filter(({ id }) => (meanings.get(labels.get(id) ?? "")?.size ?? 0) > 1);
  }
  for (const [id, label] of renamed ?? []) labels.set(id, oneLine(label));
  return labels;
}

function word({ text, component, marks }: Labelled, limit: number): string {
  if (marks?.includes("identity")) return "id";
  if (!component || (component.family.includes(" ") && size(component.family) > LONGEST_COMPOUND_FAMILY))
    return shorten(text, limit);
  const family = shorten(component.family, limit - 4);
  const at = shorten(unbracketed(component.at), Math.max(limit - size(family), limit / 2));
  const label = `${family.includes(" ") && unbracketed(family) === family ? `(${family})` : family}_{${at}}`;
  const spellings = [`${component.family} ${component.at}`, `${component.family} (${component.at})`];
  const part = spellings.find((spelling) => text.includes(`(${spelling})`));
  return part === undefined
    ? label
    : shorten(
        text.replace(`(${part})`, () => label),
        limit + 3,
      );
}

const size = (text: string): number => [...text].length;

const oneLine = (text: string): string => text.replace(/[\s\p{Cc}]+/gu, " ").trim();

/** Drops scope keys. If that is not enough it drops module names, then the insides of brackets, deepest and last first, then the middle. */
export function shorten(term: string, limit: number): string {
  let text = oneLine(term).replace(/(?<=\S)%[A-Za-z]\w*/g, "");
  if (size(text) <= limit) return text;
  text = text.replace(/(?<![\p{L}\d_'])(?:\p{L}[\p{L}\d_']*\.)+(?=\p{L})/gu, "");
  // Each elision reads the text again, which is too slow for a huge term.
  if (text.length > 20 * limit) return tidied(withoutMiddle(text, limit));
  for (let depth = groups(text).reduce((most, group) => Math.max(most, group.depth), 0); depth > 0; depth--) {
    // Going backwards keeps the earlier positions valid.
    for (const group of groups(text).reverse()) {
      if (tidied(text).length <= limit) return tidied(text);
      if (group.depth === depth && group.end - group.start > 4)
        text = `${text.slice(0, group.start + 1)}…${text.slice(group.end)}`;
    }
  }
  text = tidied(text);
  return size(text) <= limit ? text : tidied(withoutMiddle(text, limit));
}

/** One ellipsis stands for a run of arguments. */
const tidied = (text: string): string => text.replace(/(?: \(…\)| …){2,}/g, " …");

/** The head says what a term is, and its last arguments tell it from its neighbours. */
function withoutMiddle(text: string, limit: number): string {
  const [head = "", ...rest] = topLevelWords(text);
  let tail = "";
  for (const word of rest.reverse()) {
    if (size(` ${word}${tail}`) > Math.max(limit - size(head) - 2, limit / 5)) break;
    tail = ` ${word}${tail}`;
  }
  const gap = head + tail === text ? "" : " …";
  const room = limit - size(tail);
  if (size(head) <= room) return head + gap + tail;
  const letters = [...head];
  const end = Math.floor(room / 3);
  return `${letters.slice(0, room - end - 1).join("")}…${letters.slice(-end).join("")}${tail}`;
}

function topLevelWords(text: string): string[] {
  const outermost = groups(text).filter(({ depth }) => depth === 1);
  const gaps = [...text.matchAll(/ /g)]
    .map(({ index }) => index)
    .filter((at) => !outermost.some(({ start, end }) => start < at && at < end));
  return [-1, ...gaps].map((at, i) => text.slice(at + 1, gaps[i]));
}

interface Group {
  /** The positions of its two brackets. */
  readonly start: number;
  readonly end: number;
  readonly depth: number;
}

/** In the order in which they close. */
function groups(text: string): Group[] {
  const found: Group[] = [];
  const open: number[] = [];
  for (let at = 0; at < text.length; at++) {
    if (OPENING.includes(text.charAt(at))) open.push(at);
    const start = CLOSING.includes(text.charAt(at)) ? open.pop() : undefined;
    if (start !== undefined) found.push({ start, end: at, depth: open.length + 1 });
  }
  return found;
}

function unbracketed(text: string): string {
  const last = groups(text).at(-1);
  return text.startsWith("(") && last?.start === 0 && last.end === text.length - 1 ? text.slice(1, -1) : text;
}
