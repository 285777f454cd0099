/** Source files, and places in them. */
import { readFile } from "node:fs/promises";
import { type Decoded, decode } from "../script/encoding";

/** An expected failure. The message names its cause and its place. */
export interface Problem {
  readonly kind: "problem";
  readonly message: string;
}

export async function readText(file: string): Promise<Extract<Decoded, { kind: "text" }> | Problem> {
  try {
    const decoded = decode(await readFile(file));
    return decoded.kind === "text"
      ? decoded
      : { kind: "problem", message: `${file}:${decoded.line}:1: ${decoded.message}` };
  } catch (error) {
    return { kind: "problem", message: `${file}: cannot be read (${(error as NodeJS.ErrnoException).code}).` };
  }
}

/** A stretch of a text, in UTF-16 code units as JavaScript and VS Code count them. `end` is excluded. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface Edit extends Span {
  readonly text: string;
}

export const lineStart = (text: string, offset: number): number =>
  (offset && text.lastIndexOf("\n", offset - 1) + 1) || 0;
export const lineEnd = (text: string, offset: number): number => offset + text.slice(offset).search(/\r?\n|$/);

/** Both are counted from 1, and a column is a character however it is encoded. */
export function lineAndColumn(text: string, offset: number): { line: number; column: number } {
  const lines = text.slice(0, offset).split(/\r\n|\r|\n/);
  return { line: lines.length, column: Array.from(lines.at(-1) ?? "").length + 1 };
}

/** `file:line:column: message` */
export function located(file: string, text: string, offset: number, message: string): string {
  const { line, column } = lineAndColumn(text, offset);
  return `${file}:${line}:${column}: ${message}`;
}
