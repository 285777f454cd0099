/** What Restore makes of a journal and of the script in the editor. */
import type { Annotation } from "../../script/command";
import { printAnnotation } from "../../script/print";
import { annotations, insertLines, type Line, markUndone, type Script, withAnnotations } from "../../script/script";
import { wording } from "./compare";

/** Two annotations with a key in common cannot both hold. */
function keysOf(note: Annotation): string[] {
  if (note.kind === "view") return [note.kind];
  if (note.kind === "above")
    return [
      JSON.stringify([
        note.side,
        note.face?.text,
        ...[
          [note.element.text, note.nth],
          [note.lower.text, note.lowerNth],
        ].sort(),
      ]),
    ];
  const subject = `${note.kind} ${note.element.text.normalize()}`;
  return note.kind === "at" ? [subject, `cell ${note.x} ${note.y}`] : [subject];
}

const clash = (a: Annotation, b: Annotation): boolean => keysOf(a).some((key) => keysOf(b).includes(key));

/** The editor writes the place of every node when one is moved, and the user has chosen only the pinned ones. */
const isChosen = (note: Annotation): boolean => note.kind !== "at" || note.pinned;

function without(notes: readonly Annotation[], others: readonly Annotation[]): Annotation[] {
  const texts = new Set(others.map(printAnnotation));
  return notes.filter((note) => !texts.has(printAnnotation(note)));
}

/** The journal's annotations, changed as the user has changed those from `before` to `ours`. */
function merged(journal: Script, ours: Script, before: Script): Annotation[] {
  const [now, then] = [annotations(ours), annotations(before)];
  const [added, theirs] = [without(now, then), without(annotations(journal), without(then, now))];
  const kept: Annotation[] = [];
  for (const note of [...added.filter(isChosen), ...theirs, ...added])
    if (!kept.some((other) => clash(note, other))) kept.push(note);
  return kept;
}

const contentOf = (line: Line): string => (line.kind === "step" ? wording(line) : line.text.trim());

/**
 * The journal, with what only our script has: its comments, its steps behind `#>`, and the labels and moves that were
 * made since it was `before`.
 */
export function restored(journal: Script, ours: Script, before: Script): Script {
  const present = new Set([...journal.lines.map(contentOf), "succeed", "fail", ""]);
  const texts = ours.lines
    .filter((line) => (line.kind === "step" || line.kind === "comment") && !present.has(contentOf(line)))
    .map((line) => (line.kind === "step" ? markUndone(line, true) : line).text);
  const last = journal.lines.findLastIndex(({ kind }) => kind === "step");
  const withLines = insertLines(journal, last < 0 ? journal.lines.length : last + 1, texts);
  return withAnnotations(withLines, merged(journal, ours, before));
}
