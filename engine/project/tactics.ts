/** Finds the `diagram` tactics of a `.v` file. */
import { type Sentence, isTactic, splitSentences } from "./sentences";
import type { Span } from "./text";
import { type Token, unquote } from "./tokens";

const VERBS = ["run", "edit", "exec", "step", "solve", "norm", "export"] as const;
export type Verb = (typeof VERBS)[number];

/** Its span runs from `diagram` to the last argument, without the full stop. */
export interface DiagramTactic extends Span {
  readonly verb: Verb;
  /** The file name or the inline script. */
  readonly argument?: string;
  readonly sentence: Sentence;
}

/** The words after which a tactic can stand. After any other, as in `intros diagram step`, these are names. */
const TACTICALS = new Set(
  "try now by abstract repeat progress once exactly_once time unshelve in then else tryif Time Fail Succeed".split(" "),
);

function beginsTactic(previous: Token | undefined): boolean {
  return previous?.kind !== "word" || TACTICALS.has(previous.text) || /^\d+$/.test(previous.text);
}

/** The index of the last token of the arguments that begin after `verb`. */
function lastArgument({ tokens, kind }: Sentence, verb: number): number {
  const limit = kind === "command" ? tokens.length - 1 : tokens.length;
  let depth = 0;
  for (let i = verb + 1; i < limit; i++) {
    const text = tokens[i]?.text ?? "";
    if ("([{".includes(text)) depth++;
    else if (")]}".includes(text)) depth--;
    if (depth < 0 || (depth === 0 && (text === ";" || text === "|"))) return i - 1;
  }
  return limit - 1;
}

function* tacticsOf(sentence: Sentence): Generator<DiagramTactic> {
  const { tokens } = sentence;
  for (let i = 0; i < tokens.length; i++) {
    const [head, next, literal] = [tokens[i], tokens[i + 1], tokens[i + 2]];
    if (head?.text !== "diagram" || !beginsTactic(tokens[i - 1])) continue;
    const verb = VERBS.find((verb) => verb === next?.text);
    if (verb === undefined || next === undefined) continue;
    const found = { verb, sentence, start: head.start };
    if (verb === "solve" || verb === "norm") {
      i = lastArgument(sentence, i + 1);
      yield { ...found, end: (tokens[i] ?? next).end };
    } else if (literal?.kind === "string") yield { ...found, end: literal.end, argument: unquote(literal.text) };
    else yield { ...found, end: next.end };
  }
}

/** The tactics that proofs run. One in the body of an `Ltac` definition has no goal of its own, and is left out. */
export function findTactics(sentences: readonly Sentence[]): DiagramTactic[] {
  return sentences.filter(isTactic).flatMap((sentence) => [...tacticsOf(sentence)]);
}

/** The others: those in an `Ltac` definition, a hint or a term. */
export function tacticsInCommands(sentences: readonly Sentence[]): DiagramTactic[] {
  return sentences.filter((sentence) => !isTactic(sentence)).flatMap((sentence) => [...tacticsOf(sentence)]);
}

/** The text with each tactic changed into one that opens no window and exports nothing. Offsets stay as they are. */
export function quietened(text: string): string {
  const pieces: string[] = [];
  let copied = 0;
  for (const { verb, start, end, sentence } of findTactics(splitSentences(text))) {
    const word = sentence.tokens.find((token) => token.start > start) ?? { start, end };
    const [span, quiet] = verb === "export" ? [{ start, end }, "idtac"] : [word, QUIET_VERBS[verb] ?? verb];
    pieces.push(text.slice(copied, span.start), quiet.padEnd(span.end - span.start));
    copied = span.end;
  }
  return pieces.join("") + text.slice(copied);
}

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
