/** As much of Coq's lexer as it takes to tell code from comments and strings. */
import type { Span } from "./text";

export interface Token extends Span {
  /** A `word` is a number or a name, qualified or not. `unclosed` is a comment or a string that the text ends in. */
  readonly kind: "word" | "string" | "dots" | "symbol" | "unclosed";
  readonly text: string;
}

const BLANKS = /[ \t\r\n\f\uFEFF]+/y;
const WORD = /[\p{L}\p{N}_][\p{L}\p{N}\p{M}_']*/uy;
const DOTS = /\.+/y;

function endOfMatch(pattern: RegExp, text: string, start: number): number | undefined {
  pattern.lastIndex = start;
  return pattern.test(text) ? pattern.lastIndex : undefined;
}

function endOfWord(text: string, start: number): number | undefined {
  let end = endOfMatch(WORD, text, start);
  while (end !== undefined && text[end] === ".") {
    const next = endOfMatch(WORD, text, end + 1);
    if (next === undefined) break;
    end = next;
  }
  return end;
}

function endOfString(text: string, start: number): number | undefined {
  let quote = text.indexOf('"', start + 1);
  while (quote >= 0 && text[quote + 1] === '"') quote = text.indexOf('"', quote + 2);
  return quote < 0 ? undefined : quote + 1;
}

/** Comments nest, and a string inside one hides the comment signs that it holds. */
function endOfComment(text: string, start: number): number | undefined {
  const signs = /\(\*|\*\)|"/g;
  signs.lastIndex = start;
  let depth = 0;
  for (let sign = signs.exec(text); sign !== null; sign = signs.exec(text)) {
    if (sign[0] === '"') {
      const end = endOfString(text, sign.index);
      if (end === undefined) return undefined;
      signs.lastIndex = end;
    } else {
      depth += sign[0] === "(*" ? 1 : -1;
      if (depth === 0) return signs.lastIndex;
    }
  }
  return undefined;
}

/** What begins at `start`, and where it ends, if it does. */
function scan(text: string, start: number): [Token["kind"] | "blank", number | undefined] {
  if (text.startsWith("(*", start)) return ["blank", endOfComment(text, start)];
  if (text[start] === '"') return ["string", endOfString(text, start)];
  if (text[start] === ".") return ["dots", endOfMatch(DOTS, text, start)];
  const blanks = endOfMatch(BLANKS, text, start);
  if (blanks !== undefined) return ["blank", blanks];
  const word = endOfWord(text, start);
  if (word !== undefined) return ["word", word];
  return ["symbol", start + ((text.codePointAt(start) ?? 0) > 0xffff ? 2 : 1)];
}

/** The text's tokens, without its blanks and comments. */
export function* tokens(text: string): Generator<Token, void, void> {
  for (let start = 0; start < text.length;) {
    const [kind, end] = scan(text, start);
    if (end === undefined) return yield { kind: "unclosed", start, end: text.length, text: text.slice(start) };
    if (kind !== "blank") yield { kind, start, end, text: text.slice(start, end) };
    start = end;
  }
}

/** The Coq literal for a string. */
export function quote(value: string): string {
  return `"${value.replaceAll('"', '""')}"`;
}

export function unquote(literal: string): string {
  return literal.slice(1, -1).replaceAll('""', '"');
}
