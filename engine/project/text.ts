/** Source files, and places in them. */
import { isUtf8 } from "node:buffer";
import { readFile } from "node:fs/promises";
import { type Encoding, UTF8, decode, encode } from "../script/encoding";

/** An expected failure. The message names its cause and its place. */
export interface Problem {
  readonly kind: "problem";
  readonly message: string;
}

export interface Text {
  readonly kind: "text";
  readonly text: string;
  readonly encoding: Encoding;
}

/**
 * Coq accepts any bytes in a comment, such as an author's name in Latin-1. Each byte that is not UTF-8 is read as a lone
 * surrogate, as Python's `surrogateescape` does, so that `bytesOf` gives it back.
 */
const ESCAPE = 0xdc00;

function escapingBytes(bytes: Buffer): string {
  return bytes.toString("latin1").replace(/[\x80-\xff]+/g, (run) => {
    const part = Buffer.from(run, "latin1");
    return isUtf8(part) ? part.toString() : Array.from(part, (byte) => String.fromCharCode(ESCAPE + byte)).join("");
  });
}

export async function readText(file: string): Promise<Text | Problem> {
  try {
    const bytes = await readFile(file);
    const decoded = decode(bytes);
    return decoded.kind === "text" ? decoded : { kind: "text", text: escapingBytes(bytes), encoding: UTF8 };
  } catch (error) {
    return { kind: "problem", message: `${file}: cannot be read (${(error as NodeJS.ErrnoException).code}).` };
  }
}

/** The inverse of `readText`. */
export function bytesOf(text: string, encoding: Encoding): Uint8Array {
  const [first = "", ...rest] = text.split(/([\udc80-\udcff])/u);
  const others = rest.map((part, i) => (i % 2 === 0 ? Uint8Array.of(part.charCodeAt(0) - ESCAPE) : Buffer.from(part)));
  return Buffer.concat([encode(first, encoding), ...others]);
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
