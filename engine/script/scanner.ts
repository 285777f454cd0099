/** Reads the words of one line. */
import type { Ref, Span } from "./command";
import { ScriptError } from "./error";
import { figure, LIMITS } from "./limits";
import { shown } from "./nearest";

const ASCII_NAME = /[a-zA-Z][\w.!/'-]*/y;
const NUMBER = /-?\d+(\.\d+)?/y;
const BLANKS = /\s*/y;
const CURLY = "“”„";

let anyName: RegExp | undefined;

/** The pattern for a name that starts here. Unicode's classes take milliseconds to build, so ASCII goes first. */
function namePattern(text: string, start: number): RegExp {
  ASCII_NAME.lastIndex = start;
  const end = ASCII_NAME.test(text) ? ASCII_NAME.lastIndex : start;
  return text.charCodeAt(end) > 127 ? (anyName ??= new RegExp("\\p{L}[\\p{L}\\p{M}\\p{N}_.!/'-]*", "uy")) : ASCII_NAME;
}

export function isName(text: string): boolean {
  const pattern = namePattern(text, 0);
  pattern.lastIndex = 0;
  return pattern.exec(text)?.[0] === text;
}

export class Scanner {
  /** The form of what is being read, which an error recalls. */
  form = "";

  constructor(
    private readonly text: string,
    private position = 0,
  ) {}

  /** Only blanks or a comment remain. */
  atEnd(): boolean {
    const next = this.peek();
    return next === undefined || next === "#";
  }

  sees(symbol: string): boolean {
    return this.peek() === symbol;
  }

  symbol(symbol: string): boolean {
    if (!this.sees(symbol)) return false;
    this.position++;
    return true;
  }

  /** Keywords may have any letter case. */
  keyword(word: string): boolean {
    const start = this.position;
    if (this.name()?.text.toLowerCase() === word) return true;
    this.position = start;
    return false;
  }

  name(): Ref | undefined {
    this.peek();
    const found = this.match(namePattern(this.text, this.position));
    return found && { kind: "name", ...found };
  }

  number(): { value: number; span: Span } | undefined {
    const found = this.match(NUMBER);
    return found && { value: Number(found.text), span: found.span };
  }

  /** Text between straight quotes, in which `""` is a quote, or between curly ones. */
  quoted(): Ref | undefined {
    const opening = this.peek();
    if (opening === undefined || (opening !== '"' && !CURLY.includes(opening))) return undefined;
    const { text, position: start } = this;
    const end = opening === '"' ? closingQuote(text, start + 1) : closingCurl(text, start + 1);
    if (end < 0) {
      const hint = /[“”]/.test(text.slice(start + 1)) ? " A curly quote does not close a straight one." : "";
      throw new ScriptError(`this quote is not closed on its line.${hint}`, span(start, text.length));
    }
    this.position = end + 1;
    const inside = text.slice(start + 1, end);
    if (nesting(inside) > LIMITS.nesting)
      throw new ScriptError(`this term nests more than ${figure(LIMITS.nesting)} brackets.`, span(start, end + 1));
    return { kind: "term", text: inside.replaceAll('""', '"'), span: span(start, end + 1) };
  }

  /** Answers a question about what comes next, and consumes nothing. */
  lookahead(question: () => boolean): boolean {
    const start = this.position;
    const answer = question();
    this.position = start;
    return answer;
  }

  expected(what: string): never {
    const word = this.atEnd() ? "" : (/^\S+/.exec(this.text.slice(this.position))?.[0] ?? "");
    const found = word === "" ? "but the line ends" : `but found ${shown(word)}`;
    const form = this.form === "" ? "" : ` The form is: ${this.form}`;
    throw new ScriptError(`expected ${what}, ${found}.${form}`, span(this.position, this.position + word.length));
  }

  private peek(): string | undefined {
    BLANKS.lastIndex = this.position;
    BLANKS.test(this.text);
    this.position = BLANKS.lastIndex;
    return this.text[this.position];
  }

  private match(pattern: RegExp): { text: string; span: Span } | undefined {
    this.peek();
    const start = (pattern.lastIndex = this.position);
    if (!pattern.test(this.text)) return undefined;
    this.position = pattern.lastIndex;
    return { text: this.text.slice(start, this.position), span: span(start, this.position) };
  }
}

const span = (start: number, end: number): Span => ({ column: start + 1, length: end - start });

function closingQuote(text: string, from: number): number {
  let at = text.indexOf('"', from);
  while (at >= 0 && text[at + 1] === '"') at = text.indexOf('"', at + 2);
  return at;
}

function closingCurl(text: string, from: number): number {
  const found = text.slice(from).search(/[“”"]/);
  return found < 0 ? found : from + found;
}

function nesting(text: string): number {
  if (text.length <= LIMITS.nesting) return 0;
  let [depth, deepest] = [0, 0];
  for (const character of text) {
    if ("([{".includes(character)) deepest = Math.max(deepest, ++depth);
    else if (")]}".includes(character)) depth = Math.max(0, depth - 1);
  }
  return deepest;
}
