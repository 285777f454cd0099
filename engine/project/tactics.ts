/** Finds the `diagram` tactics of a `.v` file. */
import { type Sentence, isTactic, splitSentences } from "./sentences";
import type { Span } from "./text";
import { type Token, unquote } from "./tokens";

export const VERBS = [
  "run",
  "edit",
  "exec",
  "step",
  "solve",
  "norm",
  "suggest",
  "export",
  "rewrite",
  "compose",
] as const;
export type Verb = (typeof VERBS)[number];

/** Its span runs from `diagram` to the last argument, without the full stop. */
export interface DiagramTactic extends Span {
  readonly verb: Verb;
  /** The file name, the inline script, or the rows of `diagram compose`. */
  readonly argument?: string;
  readonly sentence: Sentence;
}

/** The words after which a tactic can stand. After any other, as in `intros diagram solve`, these are names. */
export const TACTICALS: ReadonlySet<string> = new Set(
  `try now by abstract transparent_abstract repeat progress once exactly_once time unshelve in then else tryif
  assert_fails assert_succeeds infoH Time Fail Succeed`.split(/\s+/),
);

function beginsTactic(tokens: readonly Token[], at: number): boolean {
  const [before, previous] = [tokens[at - 2]?.text, tokens[at - 1]];
  if (previous?.kind !== "word" || TACTICALS.has(previous.text) || /^\d+$/.test(previous.text)) return true;
  return before === "do" || before === "timeout" || (tokens[0]?.text === "Proof" && previous.text === "with");
}

/** What can follow a tactic. */
const ENDS_TACTIC = /^(?:[;|+)\]}]|\.+|end|then|else|in|with|using)$/;

/** The index of the last token of the terms that begin at `first`. */
function lastTerm({ tokens, kind }: Sentence, first: number): number {
  const limit = kind === "command" ? tokens.length - 1 : tokens.length;
  let depth = 0;
  for (let i = first; i < limit; i++) {
    const text = tokens[i]?.text ?? "";
    if (depth === 0 && (text === ":" || (ENDS_TACTIC.test(text) && text !== "."))) return i - 1;
    if (/^(?:[([{]|match|lazymatch|multimatch)$/.test(text)) depth++;
    else if (/^(?:[)\]}]|end)$/.test(text)) depth--;
  }
  return limit - 1;
}

function* tacticsOf(sentence: Sentence): Generator<DiagramTactic> {
  const { tokens } = sentence;
  for (let i = 0; i < tokens.length; i++) {
    const [head, word, next] = [tokens[i], tokens[i + 1], tokens[i + 2]];
    const verb = VERBS.find((verb) => verb === word?.text);
    if (head?.text !== "diagram" || verb === undefined || word === undefined) continue;
    const found = { verb, sentence, start: head.start };
    const searches = verb === "solve" || verb === "norm" || verb === "suggest";
    const takesTerms = searches ? next?.text === "using" || next?.text === "only" : verb === "rewrite";
    // A word before an export's file says what to draw.
    const at = verb === "export" && next?.kind === "word" ? i + 3 : i + 2;
    const file = tokens[at];
    // Names are never followed by a string, so this is a call whatever comes before, such as the user's own tactical.
    if (!searches && file?.kind === "string") {
      i =
        (next?.text === "solved" || next?.text === "reasons") && tokens[at + 1]?.text === "using"
          ? lastTerm(sentence, at + 2)
          : at;
      yield { ...found, end: (tokens[i] ?? file).end, argument: unquote(file.text) };
    } else if (
      !beginsTactic(tokens, i) ||
      (next && !takesTerms && !ENDS_TACTIC.test(next.text) && !(next.text === ":" && isHint(sentence)))
    )
      continue;
    else if (takesTerms) {
      i = lastTerm(sentence, searches ? i + 3 : i + 2);
      if (!searches && tokens[i + 1]?.text === "in") i = lastTerm(sentence, i + 2);
      yield { ...found, end: (tokens[i] ?? word).end };
    } else yield { ...found, end: word.end };
  }
}

/** There a colon can follow a tactic. Elsewhere it follows names, as in `(diagram norm : nat)`. */
const isHint = ({ tokens }: Sentence): boolean => tokens.some(({ text }) => text === "Extern");

/** Every call, in a proof or not. */
export function allTactics(sentences: readonly Sentence[]): DiagramTactic[] {
  return sentences.flatMap((sentence) => [...tacticsOf(sentence)]);
}

/** The tactics that proofs run. One in the body of an `Ltac` definition has no goal of its own, and is left out. */
export function findTactics(sentences: readonly Sentence[]): DiagramTactic[] {
  return allTactics(sentences.filter(isTactic));
}

/** The others: those in an `Ltac` definition, a hint or a term. */
export function tacticsInCommands(sentences: readonly Sentence[]): DiagramTactic[] {
  return allTactics(sentences.filter((sentence) => !isTactic(sentence)));
}

/** The text with each tactic changed into one that opens no window and exports nothing. Offsets stay as they are. */
export function quietened(text: string): string {
  const pieces: string[] = [];
  let copied = 0;
  for (const { verb, start, end, sentence } of allTactics(splitSentences(text))) {
    const word = sentence.tokens.find((token) => token.start > start) ?? { start, end };
    const [span, quiet] = verb === "export" ? [{ start, end }, "idtac"] : [word, QUIET_VERBS[verb] ?? verb];
    pieces.push(text.slice(copied, span.start), quiet.padEnd(span.end - span.start));
    copied = span.end;
  }
  return pieces.join("") + text.slice(copied);
}

/**
 * The sentence with `all:` for `par:`, whose workers are other processes that take the goals in any order. Offsets stay
 * as they are.
 */
export function sequential(text: string): string {
  const words = splitSentences(text)[0]?.tokens ?? [];
  const selector = words.find((word, i) => word.text === "par" && words[i + 1]?.text === ":");
  const isControl = (word: Token): boolean => word.kind === "string" || CONTROL.test(word.text);
  if (!selector || !words.slice(0, words.indexOf(selector)).every(isControl)) return text;
  return `${text.slice(0, selector.start)}all${text.slice(selector.end)}`;
}

const CONTROL = /^(?:Time|Timeout|Fail|Succeed|Redirect|Info|\d+)$/;

const QUIET_VERBS: Partial<Record<Verb, Verb>> = { edit: "run", step: "exec" };

const STATEMENT = /^(?:Lemma|Theorem|Corollary|Proposition|Fact|Remark|Property|Example|Definition|Instance|Let)$/;

/** The name of the last statement that begins before the offset. */
export function proofName(sentences: readonly Sentence[], offset: number): string | undefined {
  for (const { tokens } of sentences.filter(({ start }) => start < offset).reverse()) {
    if (tokens[0]?.text === "Goal") return undefined;
    const keyword = tokens.findIndex(({ text }) => STATEMENT.test(text));
    const name = tokens[keyword + 1];
    if (keyword >= 0) return name?.kind === "word" ? name.text : undefined;
  }
  return undefined;
}
