/** The terms of a hand-written proof that may be lemmas. Coq decides which of them are. */
import type { Sentence } from "../project/sentences";
import type { Token } from "../project/tokens";

/** A lemma stands after one of these, and an argument does not. */
const BEFORE_LEMMA = /^(?:e?rewrite|setoid_rewrite|e?apply|e?exact|refine|use|using|proof|[(!?@,:=>-]|\d+)$/;

/** The names after these are no lemmas. */
const TAKES_NAMES = /^(?:unfold|fold|cbn|simpl|cbv|intros?|destruct|induction|clear|revert)$/;

/** Longer terms are proofs of their own. */
const MOST_TOKENS = 12;

/** The text from the word at `first` to the bracket, comma or tactical that ends its arguments. */
function application({ text, start, tokens }: Sentence, first: number): string[] {
  let depth = 0;
  const ends = ({ text }: Token): boolean => {
    if (text === "(") depth++;
    if (text === ")") depth--;
    return depth < 0 || (depth === 0 && /^(?:[,;|\]@.]|in|by)$/.test(text));
  };
  const length = tokens.slice(first, first + MOST_TOKENS).findIndex(ends);
  const [head, last] = [tokens[first], tokens[first + length - 1]];
  const hasArgument = tokens.slice(first + 1, first + length).some(({ text }) => text !== "_");
  return head && last && length > 1 && hasArgument
    ? [text.slice(head.start - start, last.end - start).replace(/\s+/g, " ")]
    : [];
}

/** The places of the words that stand in a `rewrite` outside any bracket. For ssreflect, each of them is a lemma. */
function rewriteItems(tokens: readonly Token[]): Set<number> {
  const items = new Set<number>();
  let depth: number | undefined;
  for (const [i, { text }] of tokens.entries()) {
    if (text === "rewrite") depth = 0;
    else if (depth === undefined) continue;
    else if ("([{".includes(text)) depth++;
    else if (")]}".includes(text)) depth = depth > 0 ? depth - 1 : undefined;
    else if (depth === 0 && /^(?:[;|]|in|by|at)$/.test(text)) depth = undefined;
    else if (depth === 0) items.add(i);
  }
  return items;
}

/** Names first. Then applications: `pr2 f` may be an equation though `pr2` is none, and matching finds not every argument. */
export function guessLemmas(steps: readonly Sentence[]): string[] {
  const [names, applications]: [string[], string[]] = [[], []];
  for (const sentence of steps) {
    let inNames = false;
    const items = rewriteItems(sentence.tokens);
    for (const [i, { kind, text }] of sentence.tokens.entries()) {
      inNames = text !== ";" && (inNames || TAKES_NAMES.test(text));
      if (inNames || kind !== "word" || /^(?:\d+|_)$/.test(text)) continue;
      if (!items.has(i) && !BEFORE_LEMMA.test(sentence.tokens[i - 1]?.text ?? "")) continue;
      // Coq reads `rewrite 2lemma` as a count and a name.
      names.push(text.replace(/^\d+/, ""));
      applications.push(...application(sentence, i));
    }
  }
  return [...new Set([...names, ...applications])];
}
