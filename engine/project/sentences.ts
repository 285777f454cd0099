/** Cuts a `.v` file into the sentences that Coq executes one at a time. */
import type { Span } from "./text";
import { type Token, tokens } from "./tokens";

export interface Sentence extends Span {
  /** From its first token to its last, with the comments between them. */
  readonly text: string;
  readonly tokens: readonly Token[];
  /** `focus` is a bullet or a brace. Only the last sentence can be `unfinished`. */
  readonly kind: "command" | "focus" | "unfinished";
}

const BULLETS = new Set(["-", "+", "*"]);
const CONTROL = /^(?:(?:Time|Fail|Succeed|Instructions|Timeout \d+) )*/;
const SELECTOR = /^(?:(?:[\d ,-]+|\[ \S+ \] |all |! ): )?$/;
/** Enough for any control prefix and selector, and it keeps a sentence full of braces linear. */
const LONGEST_FOCUS = 32;

/** The tokens, each followed by one space, after any of Coq's control prefixes such as `Time`. */
export function spelling(sentence: readonly Token[]): string {
  return sentence
    .map(({ text }) => `${text} `)
    .join("")
    .replace(CONTROL, "");
}

/** Whether the last of these tokens, which begin a sentence, ends it. */
function ending(text: string, pending: readonly Token[], last: Token): Sentence["kind"] | undefined {
  const next = text[last.end];
  if (last.kind === "dots") {
    // `..` belongs to recursive notations, while `...` ends a tactic.
    return (last.text === "." || last.text === "...") && /^[ \t\r\n]?$/.test(next ?? "") ? "command" : undefined;
  }
  if (last.kind !== "symbol") return undefined;
  if (BULLETS.has(last.text)) return pending[0]?.text === last.text && next !== last.text ? "focus" : undefined;
  if ((last.text !== "{" && last.text !== "}") || pending.length > LONGEST_FOCUS) return undefined;
  return SELECTOR.test(spelling(pending.slice(0, -1))) ? "focus" : undefined;
}

export function splitSentences(text: string): Sentence[] {
  const sentences: Sentence[] = [];
  let pending: Token[] = [];
  const close = (kind: Sentence["kind"]): void => {
    const [start, end] = [pending[0]?.start ?? 0, pending.at(-1)?.end ?? 0];
    sentences.push({ kind, start, end, text: text.slice(start, end), tokens: pending });
    pending = [];
  };
  for (const token of tokens(text)) {
    pending.push(token);
    const kind = ending(text, pending, token);
    if (kind !== undefined) close(kind);
  }
  if (pending.length > 0) close("unfinished");
  return sentences;
}

/** Coq's commands begin with a capital or an attribute, and tactics by convention do not. */
export function isTactic(sentence: Sentence): boolean {
  return sentence.kind !== "focus" && !/^(?:[A-Z][A-Za-z]+ |# )/.test(spelling(sentence.tokens.slice(0, 8)));
}

export function endsProof(sentence: Sentence): boolean {
  return /^(?:Qed|Defined|Admitted|Abort|Save) /.test(spelling(sentence.tokens.slice(0, 8)));
}
