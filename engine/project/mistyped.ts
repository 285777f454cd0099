/** What may be a tactic or a command of ours, though it is not spelled as one. Only Coq can tell. */
import { distance } from "fastest-levenshtein";
import type { Sentence } from "./sentences";
import { TACTICALS, VERBS } from "./tactics";
import type { Token } from "./tokens";

/** Two neighbours that are swapped count as two edits. */
const resembles = (text: string, word: string): boolean => distance(text.toLowerCase(), word) <= 2;

/** What stands before a tactic, apart from parentheses and tacticals: a separator, a selector, or `ltac:`. */
const LEAD = /(?:^|[;[|+]|= >|\b\d+|(?:\b(?:\d+|all|par|ltac)|[!\]]) :|^(?:\w+ )?(?:Ltac|Tactic)\b.* : =)$/;

function standsAsTactic(before: readonly Token[]): boolean {
  const words = before.map(({ text }) => text).filter((text) => text !== "(");
  // With no `let`, a hypothesis follows `in`.
  if (words.at(-1) === "in") return words.includes("let");
  return TACTICALS.has(words.at(-1) ?? "") || LEAD.test(words.join(" "));
}

/** `diagram` is also a name in UniMath, so the word counts only where a tactic stands, or before a verb or a string. */
function isDoubtful({ kind, text }: Token, at: number, tokens: readonly Token[]): boolean {
  if (kind === "unclosed") return text.includes("diagram");
  if (kind !== "word" || !(resembles(text, "diagram") || /diagram/i.test(text))) return false;
  const [next, third] = [tokens[at + 1], tokens[at + 2]];
  const hasVerb = VERBS.some((verb) => verb === next?.text);
  return hasVerb || next?.kind === "string" || third?.kind === "string" || standsAsTactic(tokens.slice(0, at));
}

/** The sentences that Coq must run before a check may pass. They include those with a tactic that is spelled well. */
export function doubtfulSentences(sentences: readonly Sentence[]): Sentence[] {
  return sentences.filter(({ tokens }) => tokens.some(isDoubtful));
}
