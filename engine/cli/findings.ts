/** What goes wrong in a replay, and where. */
import { isAbsolute, relative, resolve } from "node:path";
import { locate } from "../files/locate";
import type { Inherited } from "../project/inherited";
import type { DiagramTactic } from "../project/tactics";
import { lineAndColumn, type Problem } from "../project/text";

/** As `--json` prints it. Lines and columns count from 1. */
export interface Finding {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly message: string;
}

export interface Source {
  /** Absolute. */
  readonly file: string;
  readonly text: string;
}

/** From the working directory, if the file lies under it. */
export function shownPath(file: string): string {
  const path = relative(process.cwd(), resolve(file));
  return path.startsWith("..") || isAbsolute(path) ? resolve(file) : path;
}

export const printFinding = ({ file, line, column, message }: Finding): string =>
  `${file}:${line}:${column}: ${message}`;

export function findingAt({ file, text }: Source, offset: number, message: string): Finding {
  return { file: shownPath(file), ...lineAndColumn(text, offset), message: message.replace(/\s+/g, " ").trim() };
}

const PLACED = /^(.*?):(\d+):(\d+): (.*)$/s;

/** A problem with a file, whose message may name its own place. */
export function findingOf(file: string, { message }: Problem): Finding {
  const [, where, line, column, rest] = PLACED.exec(message) ?? [];
  if (where === undefined || rest === undefined)
    return { file: shownPath(file), line: 1, column: 1, message: message.replace(`${file}: `, "") };
  return { file: shownPath(where), line: Number(line), column: Number(column), message: rest };
}

/**
 * Coq's error at an offset. That of a script is moved to the line of the script, in its own file or inline. `tactics`
 * are those of the sentence, and `indirect` those that it may have run under another name.
 */
export function traced(
  source: Source,
  directory: string,
  tactics: readonly DiagramTactic[],
  offset: number,
  error: string,
  indirect: readonly Inherited[] = [],
): Finding {
  const found = findingAt(source, offset, error);
  for (const { tactic, loaded } of [...tactics.map((tactic): Inherited => ({ tactic })), ...indirect]) {
    const { verb, argument, start, end } = tactic;
    const inline = verb === "exec" || verb === "step";
    if (argument === undefined || (inline && !tactics.includes(tactic))) continue;
    const label = inline ? "script" : argument;
    const at = found.message.indexOf(`${label}:`);
    const [, line, column, message] = /^:(\d+):(\d+): (.*)$/.exec(found.message.slice(at + label.length)) ?? [];
    if (at < 0 || message === undefined) continue;
    const place = { line: Number(line), column: Number(column) };
    if (!inline) {
      const script = locate({ file: source.file, loaded, directory, batch: true }, argument);
      return { file: shownPath(script), ...place, message };
    }
    const opening = source.text.indexOf('"', start) + 1;
    return findingAt(source, opening + offsetInLiteral(source.text.slice(opening, end), place), message);
  }
  return found;
}

/** In a Coq string each quote of the script is written twice. */
function offsetInLiteral(literal: string, { line, column }: Pick<Finding, "line" | "column">): number {
  const lines = literal.split(/(?<=\n)/);
  const characters = lines[line - 1]?.match(/""|[^]/gu) ?? [];
  return [...lines.slice(0, line - 1), ...characters.slice(0, column - 1)].join("").length;
}
