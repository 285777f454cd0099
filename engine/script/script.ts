/** A whole `.diag` document. Each line keeps its exact text, so printing gives back what was read. */
import type { Annotation, Command, Mistake, ViewChoice } from "./command";
import { figure, FORMAT_VERSION, LIMITS } from "./limits";
import { parseAnnotation, parseCommand, parseVersion } from "./parse";
import { printAnnotation, printCommand } from "./print";

export type Line = {
  readonly text: string;
  /** Empty on a last line that has none. */
  readonly ending: string;
} & (
  | { readonly kind: "comment" }
  | { readonly kind: "version"; readonly version: number }
  | { readonly kind: "annotation"; readonly annotation: Annotation | Mistake }
  /** A command, or what was meant for one. An undone step stands after `#>`, and replay passes over it. */
  | { readonly kind: "step"; readonly command: Command | Mistake; readonly undone: boolean }
);

export type StepLine = Line & { readonly kind: "step" };

export interface Script {
  readonly lines: readonly Line[];
}

/** A mistake and its line, counted from 1. */
export interface Failure extends Mistake {
  readonly line: number;
}

const UNDONE = /^(\s*)#> ?/;

export function parseLine(text: string, ending = "\n"): Line {
  const start = text.search(/\S/);
  const line = { text, ending };
  const undone = UNDONE.exec(text)?.[0].length ?? 0;
  if (text.startsWith("#@", start) && text.length <= LIMITS.lineLength)
    return { ...line, kind: "annotation", annotation: parseAnnotation(text, start + 2) };
  if (/^\s*(#|$)/.test(text.slice(undone))) return { ...line, kind: "comment" };
  const step = (command: Command | Mistake): Line => ({ ...line, kind: "step", command, undone: undone > 0 });
  if (text.length > LIMITS.lineLength)
    return step({ kind: "mistake", message: `this line is longer than ${figure(LIMITS.lineLength)} characters.` });
  if (!/^\s*version\b/i.test(text)) return step(parseCommand(text, undone));
  const version = parseVersion(text);
  return version.kind === "mistake" ? step(version) : { ...line, ...version };
}

/** A line that cannot be read is a step with a mistake. Only a newer or oversized script is refused as a whole. */
export function parseScript(text: string): { readonly kind: "script"; readonly script: Script } | Failure {
  const refuse = (line: number, message: string): Failure => ({ kind: "mistake", line, message });
  if (text.length > LIMITS.scriptBytes) return refuse(1, TOO_LARGE);
  const lines: Line[] = [];
  for (const [whole, content = "", ending = ""] of text.matchAll(/([^\r\n]*)(\r\n|\n|\r|$)/g)) {
    if (whole === "") break;
    const line = parseLine(content, ending);
    if (lines.push(line) > LIMITS.lines)
      return refuse(lines.length, `the script has more than ${figure(LIMITS.lines)} lines.`);
    if (line.kind === "version" && line.version > FORMAT_VERSION)
      return refuse(
        lines.length,
        `the script has format version ${line.version}, and this release reads up to version ${FORMAT_VERSION}. ` +
          "Update Commutative Diagrams.",
      );
  }
  return { kind: "script", script: { lines } };
}

export const TOO_LARGE = `the script is larger than ${LIMITS.scriptBytes / 1e6} MB.`;

export function printScript({ lines }: Script): string {
  return lines.map(({ text, ending }) => text + ending).join("");
}

/** As in `square.diag:4:7: no face is named "Hsqare".` */
export function printFailure(source: string, { line, span, message }: Failure): string {
  return `${source}:${line}:${span?.column ?? 1}: ${message}`;
}

/** Everything in the script that cannot be read, other than undone steps. */
export function mistakes({ lines }: Script): Failure[] {
  return lines.flatMap((line, index) => {
    const content =
      line.kind === "annotation" ? line.annotation : line.kind === "step" && !line.undone ? line.command : undefined;
    return content?.kind === "mistake" ? [{ ...content, line: index + 1 }] : [];
  });
}

/** Puts lines in before this index, with the line ending that the script uses. Other lines stay the same objects. */
export function insertLines({ lines }: Script, index: number, texts: readonly string[]): Script {
  const ending = lines[0]?.ending || "\n";
  const added = texts.map((text) => parseLine(text, ending));
  const before = lines.slice(0, index);
  const last = before.at(-1);
  if (last?.ending === "" && added.length > 0) before[before.length - 1] = { ...last, ending };
  return { lines: [...before, ...added, ...lines.slice(index)] };
}

export function insertCommand(script: Script, index: number, command: Command): Script {
  return insertLines(script, index, [printCommand(command)]);
}

/** The step with or without its `#>`. */
export function markUndone(line: StepLine, undone: boolean): Line {
  if (line.undone === undone) return line;
  return parseLine(undone ? `#> ${line.text}` : line.text.replace(UNDONE, "$1"), line.ending);
}

export function withVersion(script: Script): Script {
  const stated = script.lines.some((line) => line.kind === "version");
  return stated ? script : insertLines(script, 0, [`version ${FORMAT_VERSION}`]);
}

export function annotations({ lines }: Script): Annotation[] {
  return lines.flatMap((line) =>
    line.kind === "annotation" && line.annotation.kind !== "mistake" ? [line.annotation] : [],
  );
}

/** What an annotation is about. A script needs only one annotation on each subject. */
export function subjectOf(annotation: Annotation): string {
  if (annotation.kind === "view") return annotation.kind;
  const { kind, element } = annotation;
  return (kind === "above" ? printAnnotation(annotation) : `${kind} ${element.text}`).normalize();
}

export function chosenView(notes: readonly Annotation[]): ViewChoice | undefined {
  return notes.findLast((note) => note.kind === "view")?.view;
}

/** The script with just these annotations. One that it had keeps its place, and its text if it is the same. */
export function withAnnotations(script: Script, wanted: readonly Annotation[]): Script {
  const remaining = new Map(wanted.map((annotation) => [subjectOf(annotation), printAnnotation(annotation)]));
  const lines = script.lines.flatMap((line) => {
    if (line.kind !== "annotation" || line.annotation.kind === "mistake") return [line];
    const text = remaining.get(subjectOf(line.annotation));
    remaining.delete(subjectOf(line.annotation));
    if (text === undefined) return [];
    return [text.normalize() === printAnnotation(line.annotation).normalize() ? line : parseLine(text, line.ending)];
  });
  return insertLines({ lines }, lines.length, [...remaining.values()]);
}
