/** How a sentence names the equation of a move for `rewrite` or `apply`, which find its place themselves. */
import type { Outline } from "../../protocol/plain";
import { tokens } from "../project/tokens";
import { fromLeft, type Scope } from "./advances";
import type { CertificateMove } from "./moves";
import type { Goal, Trials, Wordiness } from "./trials";
import { width } from "./wrap";

/** A longer argument is no help to the reader, and `refine` needs none. */
const LONGEST_ARGUMENT = 40;

/** How many single arguments are tried before all of them. */
export const MOST_GUESSES = 3;

export interface Citation {
  readonly term: string;
  readonly backwards: boolean;
  /** As often as it applies. */
  readonly repeated?: boolean;
}

/** The head and the arguments of a term, unless it is written with a notation. */
function asApplication(text: string): string[] | undefined {
  const parts: string[] = [];
  let [depth, start, end] = [0, 0, -1];
  for (const token of tokens(text)) {
    // A scope delimiter, as in `π₁%abgrcat`, is part of the argument that it touches.
    if (depth === 0 && token.start === end) parts.pop();
    else if (depth === 0) start = token.start;
    if (token.text === "(") depth++;
    else if (depth === 0 && token.kind !== "word" && token.text !== "%") return undefined;
    else if (token.text === ")") depth--;
    if (depth === 0) parts.push(text.slice(start, (end = token.end)));
  }
  return parts[0]?.startsWith("(") ? undefined : parts;
}

function applied(parts: readonly string[]): string {
  const given = parts.slice(0, parts.findLastIndex((part) => part !== "_") + 1);
  return given.length === 1 ? given.join() : `(${given.join(" ")})`;
}

/** The head alone, then with one argument, and then with all that are short. */
function variants(text: string): string[] {
  const [head, ...args] = asApplication(text) ?? /(?<=^@?)\p{L}[\p{L}\p{N}_'.]*(?= )/u.exec(text) ?? [];
  if (head === undefined) return [];
  const places = [...args.keys()].filter((at) => width(args[at] ?? "") <= LONGEST_ARGUMENT);
  const keeping = (kept: readonly number[]): string =>
    applied([head, ...args.map((arg, at) => (kept.includes(at) ? arg : "_"))]);
  const singles = places.map((at) => keeping([at])).sort((a, b) => width(a) - width(b));
  return [head, ...singles.slice(0, MOST_GUESSES), keeping(places)];
}

/** The ways to name the move's equation, barest first. */
export async function citations(
  trials: Trials,
  laws: Outline["laws"],
  goal: Goal,
  move: CertificateMove,
  scope: Scope,
): Promise<Citation[]> {
  // The library may state a law the other way round.
  for (const reversed of [false, true]) {
    const { phrase } = fromLeft({ step: move.step, moves: [{ ...move, frames: [], reversed }] }, 1, scope);
    const spelled = async (wordiness: Wordiness): Promise<string[]> =>
      variants((await trials.spell(goal, phrase, wordiness)).text);
    const terms = await spelled("uncoerced");
    if (terms.length === 0 || terms[0] === laws.symmetry) continue;
    // Coq cannot always put a coercion back.
    terms.push(...(await spelled("explicit")).slice(-1));
    return [...new Set(terms)].map((term) => ({ term, backwards: move.reversed !== reversed }));
  }
  return [];
}

/** The term with its first argument only, then its first two, and so on. */
export function curtailed(term: string): string[] {
  const parts = (term.startsWith("(") && asApplication(term.slice(1, -1))) || [];
  return [...new Set(parts.slice(2).map((_, at) => applied(parts.slice(0, at + 2))))];
}

const isSame = (a: Citation, b?: Citation): boolean =>
  a.term === b?.term && a.backwards === b.backwards && !a.repeated && !b.repeated;

/** `rewrite a, a` is `rewrite 2 a`. */
export function rewriting(cited: readonly Citation[]): string {
  const written = cited.flatMap((one, i) => {
    if (isSame(one, cited[i - 1])) return [];
    const count = [...cited.slice(i), undefined].findIndex((other) => !isSame(one, other));
    return `${one.backwards ? "<- " : ""}${one.repeated ? "!" : count > 1 ? `${count} ` : ""}${one.term}`;
  });
  return `rewrite ${written.join(", ")}`;
}

export type Closing = (tactic: string) => string;

/** The ways to end a proof with a rewrite. Not every library has `now`. */
export const CLOSINGS: readonly Closing[] = [
  (tactic: string): string => `now ${tactic}`,
  (tactic: string): string => `${tactic}; reflexivity`,
];
