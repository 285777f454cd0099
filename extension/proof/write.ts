/** Writes a proof at its goal in the buffer, unless that would break what Coq accepted there. */
import { EndOfLine, Selection, type TextDocument, type TextEditor, window } from "vscode";
import { applyEdits } from "../../engine/plain/edits";
import type { Edit } from "../../engine/project/text";
import type { Prover } from "../coq/prover";
import { type GoalAnchor, applyTo } from "./anchor";
import { branchAfter, replacing } from "./branch";
import { isFinished, judge } from "./safety";
import { askToReplace } from "./superseded";
import { type Target, targetAt, textBefore } from "./target";

export interface Writing {
  /** The edit that puts the proof at the goal, wherever that is by now. Undefined if the goal has changed too much. */
  editAt(target: Target): Edit | undefined;
  /** What to do to our import, given the text with the proof. */
  imports(target: Target, result: string): Edit[];
  /** The rule for changes applies even if no tactic after the goal is replaced. */
  readonly isRewriting: boolean;
}

export type Written =
  | { readonly kind: "written" }
  /** The reason is a clause. */
  | { readonly kind: "refused"; readonly reason: string }
  | { readonly kind: "gone" };

/** It leaves Coq anywhere. */
export async function writeAt(anchor: GoalAnchor, prover: Prover, writing: Writing): Promise<Written> {
  const document = await anchor.document();
  const checked = document && anchor.locate(document);
  const checkedEdit = checked && writing.editAt(checked);
  if (!document || !checked || !checkedEdit) return { kind: "gone" };
  const answer = await askToReplace(prover, checked, checkedEdit);
  if (answer.kind === "refused") return answer;
  const editsAt = (target: Target, edit: Edit): [Edit[], Edit] => {
    const change = replacing(target, edit, answer.count);
    return [writing.imports(target, applyEdits(target.text, [change])), change];
  };

  if ((writing.isRewriting || answer.count > 0) && (await standsInFinishedProof(prover, checked))) {
    const verdict = await judge(document, checked.text, editsAt(checked, checkedEdit).flat());
    if (verdict.kind === "harmful") return { kind: "refused", reason: verdict.reason };
    if (verdict.kind === "undecided") return { kind: "refused", reason: "the change was not checked" };
  }

  // The user may have typed meanwhile, so the place is found again, and the tactics after it must be as they were.
  const target = anchor.locate(document);
  const edit = target && writing.editAt(target);
  if (!target || !edit || stepsAfter(target) !== stepsAfter(checked)) return { kind: "gone" };
  const [imports, change] = editsAt(target, edit);
  const editors = editorsAt(document, target);
  if (!(await applyTo(document, [...imports, change]))) return { kind: "gone" };
  // A cursor that stayed before the proof would still be at the goal that it closes.
  const upToEnd = applyEdits(target.text.slice(0, edit.end), [...imports, edit]).trimEnd();
  const end = document.positionAt(upToEnd.replace(/\r?\n/g, document.eol === EndOfLine.CRLF ? "\r\n" : "\n").length);
  for (const editor of editors) editor.selection = new Selection(end, end);
  return { kind: "written" };
}

/** The editors whose cursor is at this goal. */
function editorsAt(document: TextDocument, { text, before }: Target): TextEditor[] {
  return window.visibleTextEditors.filter(
    ({ document: shown, selection }) =>
      shown === document && targetAt(text, document.offsetAt(selection.active)).before.length === before.length,
  );
}

async function standsInFinishedProof(prover: Prover, target: Target): Promise<boolean> {
  return (await prover.advance(textBefore(target), {})).kind === "arrived" && isFinished(prover, target);
}

function stepsAfter(target: Target): string {
  return JSON.stringify(branchAfter(target).steps.map(({ text }) => text));
}
