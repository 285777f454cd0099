/** The rest of a goal's branch of the proof: the sentences that a new tactic at the goal may leave with nothing to do. */
import { applyEdits, leastEdit, removal } from "../../engine/plain/edits";
import { endsProof, type Sentence, splitSentences } from "../../engine/project/sentences";
import type { Edit, Span } from "../../engine/project/text";
import { isStatement, statementIndex, type Target } from "./target";

export interface Branch {
  /** The sentences after the target's own. */
  readonly steps: readonly Sentence[];
  /** The next bullet, the closing brace or the end of the proof, if it is written yet. */
  readonly close?: Sentence;
}

const opensBrace = ({ kind, text }: Sentence): boolean => kind === "focus" && text.endsWith("{");
const closesBrace = ({ kind, text }: Sentence): boolean => kind === "focus" && text.endsWith("}");

/** The bullets that are open after these sentences of a proof, inside the innermost brace. */
function openBullets(sentences: readonly Sentence[]): readonly string[] {
  const outer: string[][] = [];
  let bullets: string[] = [];
  for (const sentence of sentences.filter(({ kind }) => kind === "focus")) {
    const level = bullets.indexOf(sentence.text);
    if (opensBrace(sentence)) outer.push(bullets.splice(0));
    else if (closesBrace(sentence)) bullets = outer.pop() ?? [];
    else bullets = level < 0 ? [...bullets, sentence.text] : bullets.slice(0, level + 1);
  }
  return bullets;
}

export function branchAfter({ text, before, tactic }: Target): Branch {
  const bullets = openBullets(before.slice(statementIndex(before)));
  const steps: Sentence[] = [];
  let depth = 0;
  for (const sentence of splitSentences(text).slice(before.length + (tactic ? 1 : 0))) {
    if (sentence.kind === "unfinished" || isStatement(sentence)) break;
    const leavesFocus = depth === 0 && (closesBrace(sentence) || bullets.includes(sentence.text));
    if (leavesFocus || endsProof(sentence)) return { steps, close: sentence };
    depth += Number(opensBrace(sentence)) - Number(closesBrace(sentence));
    steps.push(sentence);
  }
  return { steps };
}

/** The edit at the target, widened to remove so many steps of the branch as well. The comments between them stay. */
export function replacing(target: Target, edit: Edit, count: number): Edit {
  if (count === 0) return edit;
  const { text } = target;
  const runs: Span[] = [];
  for (const { start, end } of branchAfter(target).steps.slice(0, count)) {
    const last = runs.at(-1);
    if (last && text.slice(last.end, start).trim() === "") runs.splice(-1, 1, { start: last.start, end });
    else runs.push({ start, end });
  }
  // How a line is left depends on what the edit has put on it, so the edit comes first.
  const shift = edit.text.length - (edit.end - edit.start);
  const result = runs.reduceRight(
    (rest, { start, end }) => applyEdits(rest, [removal(rest, { start: start + shift, end: end + shift })]),
    applyEdits(text, [edit]),
  );
  return leastEdit(text, result);
}
