/** "Solve Diagram Here" and "Insert Plain Proof": they leave ordinary Coq in the buffer, and nothing of ours. */
import { ProgressLocation, Selection, type TextDocument, type TextEditor, env, window } from "vscode";
import { applyEdits, commandRemovals, importRemovals, rewordings } from "../../engine/plain/edits";
import { extract } from "../../engine/plain/extract";
import { splitSentences } from "../../engine/project/sentences";
import { type DiagramTactic, findTactics, tacticsInCommands } from "../../engine/project/tactics";
import type { Edit } from "../../engine/project/text";
import type { Prover } from "../coq/prover";
import { showError } from "../messages";
import { GoalAnchor, applyTo } from "./anchor";
import { goalAt, registerGoal } from "./goals";
import { hasSameRoute } from "./landmark";
import { reachGoal, reworded, startProver } from "./reach";
import { isFinished, judge } from "./safety";
import { showCoqError } from "./sources";
import { type Target, tacticEdit, targetAt } from "./target";

/** A `diagram solve` that is there already keeps its lemmas. */
export async function solveHere(document: TextDocument, target: Target): Promise<void> {
  const panel = goalAt(document, target)?.panel;
  if (!panel) return insertPlainProof(document, target, target.tactic?.verb === "solve" ? undefined : "diagram solve");
  panel.reveal();
  showError("This goal is open as a diagram. Press Solve there, and then Insert Plain Proof.");
}

/** The steps of a panel that has this goal open count for more than those that the tactic would replay. */
export async function replaceTactic(document: TextDocument, target: Target): Promise<void> {
  const panel = goalAt(document, target)?.panel;
  if (panel) return panel.finishPlainly();
  if (target.tactic) return insertPlainProof(document, target);
  showError('Put the cursor on a diagram tactic. To prove the goal at the cursor, run "Solve Diagram Here".');
}

/** Starts a Coq for `writePlain`. A second request for the same goal, as from a double click, is the same request. */
export async function insertPlainProof(document: TextDocument, target: Target, tactic?: string): Promise<void> {
  if (goalAt(document, target)) return;
  const anchor = new GoalAnchor(document, target);
  const registration = registerGoal({ locate: (current) => anchor.locate(current) });
  let prover: Prover | undefined;
  try {
    prover = await startProver(document);
    if (prover && (await reachGoal(prover, document, target, new AbortController())))
      await writePlain(anchor, prover, tactic);
  } finally {
    registration.dispose();
    anchor.dispose();
    await prover?.stop();
  }
}

/** The text as it would be with this tactic at the target, or with the one that is there, and the tactics of that sentence. */
function supposing(target: Target, tactic?: string): { text: string; tactics: DiagramTactic[] } {
  const edit = tactic === undefined ? undefined : tacticEdit(target, tactic);
  const text = applyEdits(target.text, edit ? [edit] : []);
  const start = edit ? edit.start + edit.text.indexOf("diagram") : target.tactic?.start;
  const all = findTactics(splitSentences(text));
  const chosen = all.find((one) => one.start === start);
  return { text, tactics: all.filter(({ sentence }) => sentence === chosen?.sentence) };
}

/**
 * Writes at the goal, where Coq stands, the plain proof of this tactic or of the one that is there. It answers
 * whether it did. If not, the user has cancelled or been told why.
 */
export async function writePlain(anchor: GoalAnchor, prover: Prover, tactic?: string): Promise<boolean> {
  const target = anchor.opened;
  const { text, tactics } = supposing(target, tactic);
  const [first, ...others] = tactics;
  if (!first) return fail("A tactic cannot stand here. Put the cursor between two sentences of a proof.");
  const options = { location: ProgressLocation.Notification, title: "Writing a plain proof", cancellable: true };
  const result = await window.withProgress(options, (_, cancellation) => {
    const abort = new AbortController();
    cancellation.onCancellationRequested(() => abort.abort());
    return extract(text, [first, ...others], (texts) => prover.attempt(texts, abort.signal), prover.recorder);
  });
  if (result.kind === "interrupted") return false;
  if (result.kind === "exited") return fail(result.message);
  const document = await anchor.document();
  if (result.kind !== "extracted") {
    const { start, end } = target.tactic ?? { start: target.cursor, end: target.cursor };
    const message =
      result.kind === "failed" ? `The tactic has no plain proof. ${result.message}` : reworded(result.message);
    if (!document) return fail(message);
    showCoqError(document, target.text, { message, start, end });
    return false;
  }

  const remedies = { "Copy the Proof": () => env.clipboard.writeText(result.edit.text) };
  if (document && (await isFinished(prover, target))) {
    const verdict = await judge(document, target.text, editsFor(target, applyEdits(text, [result.edit])));
    if (verdict.kind === "harmful") return fail(`The plain proof was not written: ${verdict.reason}.`, remedies);
    if (verdict.kind === "undecided") return false;
  }

  // The user may have typed meanwhile, so the place is found again, and must still be what it was.
  const now = document && anchor.locate(document);
  if (document && now && hasSameRoute(now, anchor.landmark)) {
    const again = supposing(now, tactic);
    const edit = rewordings(again.text, again.tactics, result.proofs)[result.choice];
    const editors = editorsAt(document, now);
    if (edit && (await applyTo(document, editsFor(now, applyEdits(again.text, [edit]))))) {
      // A cursor that stayed before the proof would still be at the goal that it closes.
      const end = document.positionAt(document.getText().length - (again.text.length - edit.end));
      for (const editor of editors) editor.selection = new Selection(end, end);
      return true;
    }
  }
  return fail("The plain proof is ready, but its place has changed, so it was not written there.", remedies);
}

/** The editors whose cursor is at this goal. */
function editorsAt(document: TextDocument, { text, before }: Target): TextEditor[] {
  return window.visibleTextEditors.filter(
    ({ document: shown, selection }) =>
      shown === document && targetAt(text, document.offsetAt(selection.active)).before.length === before.length,
  );
}

function fail(...error: Parameters<typeof showError>): false {
  showError(...error);
  return false;
}

/** The least edit that leads to the new text. Our import goes with the last thing that needs it. */
function editsFor({ text, before, tactic }: Target, result: string): Edit[] {
  let [start, kept] = [0, 0];
  while (start < text.length && text[start] === result[start]) start++;
  while (kept < Math.min(text.length, result.length) - start && text.at(-1 - kept) === result.at(-1 - kept)) kept++;
  const change = { start, end: text.length - kept, text: result.slice(start, result.length - kept) };
  const sentences = splitSentences(result);
  const needs = [...findTactics(sentences), ...tacticsInCommands(sentences), ...commandRemovals(result, sentences)];
  // Other files may rest on an export.
  const own = before.filter(({ tokens }) => !tokens.some((token) => token.text === "Export"));
  return [...(tactic && needs.length === 0 ? importRemovals(text, own) : []), change];
}
