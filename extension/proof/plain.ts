/** "Solve Diagram Here" and "Insert Plain Proof": they leave ordinary Coq in the buffer, and nothing of ours. */
import { ProgressLocation, type TextDocument, env, window, workspace } from "vscode";
import { applyEdits, commandRemovals, importRemovals, rewordings } from "../../engine/plain/edits";
import { extract, type Extraction } from "../../engine/plain/extract";
import { splitSentences } from "../../engine/project/sentences";
import { type DiagramTactic, findTactics, tacticsInCommands } from "../../engine/project/tactics";
import { type Edit, located } from "../../engine/project/text";
import type { Prover } from "../coq/prover";
import { asPlainText, showError } from "../messages";
import { GoalAnchor } from "./anchor";
import { goalAt, registerGoal } from "./goals";
import { hasSameRoute } from "./landmark";
import { reachGoal, reworded, startProver } from "./reach";
import { showCoqError } from "./sources";
import { type Target, tacticEdit } from "./target";
import { writeAt } from "./write";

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

/** Unless it is written, the user has cancelled or been told why. `refused`: there is one, but the file is to stay as it is. */
export type PlainOutcome = "written" | "refused" | "failed";

/** Writes at the goal, where Coq stands, the plain proof of this tactic or of the one that is there. */
export async function writePlain(anchor: GoalAnchor, prover: Prover, tactic?: string): Promise<PlainOutcome> {
  const target = anchor.opened;
  const { text, tactics } = supposing(target, tactic);
  const [first, ...others] = tactics;
  if (!first) return fail("A tactic cannot stand here. Put the cursor between two sentences of a proof.");
  const options = { location: ProgressLocation.Notification, title: "Writing a plain proof", cancellable: true };
  const result = await window.withProgress(options, (progress, cancellation) => {
    const place = located(workspace.asRelativePath(anchor.file), text, first.start, `diagram ${first.verb}`);
    progress.report({ message: asPlainText(place) });
    const abort = new AbortController();
    cancellation.onCancellationRequested(() => abort.abort());
    return extract(text, [first, ...others], (texts) => prover.attempt(texts, abort.signal), prover.recorder);
  });
  if (result.kind === "interrupted") return "failed";
  if (result.kind === "exited") return fail(result.message);
  const document = await anchor.document();
  if (result.kind !== "extracted") {
    const { start, end } = target.tactic ?? { start: target.cursor, end: target.cursor };
    const message =
      result.kind === "failed" ? `The tactic has no plain proof. ${result.message}` : reworded(result.message);
    if (!document) return fail(message);
    showCoqError(document, target.text, { message, start, end });
    return "failed";
  }

  const written = await writeAt(anchor, prover, {
    editAt: (now) => (hasSameRoute(now, anchor.landmark) ? plainEdit(now, result, tactic) : undefined),
    imports: unneededImports,
    isRewriting: true,
  });
  if (written.kind === "written") return "written";
  const reason = written.kind === "refused" ? written.reason : "its place has changed";
  showError(`The plain proof was not written: ${reason}.`, {
    "Copy the Proof": () => env.clipboard.writeText(result.edit.text),
  });
  return written.kind === "refused" ? "refused" : "failed";
}

/** The edit of the target's own text that writes the plain proof, although that text may never have had the tactic. */
function plainEdit(
  target: Target,
  { proofs, choice }: Extraction & { kind: "extracted" },
  tactic?: string,
): Edit | undefined {
  const { text, tactics } = supposing(target, tactic);
  const edit = rewordings(text, tactics, proofs)[choice];
  if (!edit || tactic === undefined) return edit;
  const supposed = tacticEdit(target, tactic);
  const start = Math.min(supposed.start, edit.start);
  const kept = Math.min(target.text.length - supposed.end, text.length - edit.end);
  const result = applyEdits(text, [edit]);
  return { start, end: target.text.length - kept, text: result.slice(start, result.length - kept) };
}

function fail(message: string): "failed" {
  showError(message);
  return "failed";
}

/** Our import goes with the last thing that needs it. */
function unneededImports({ text, before, tactic }: Target, result: string): Edit[] {
  const sentences = splitSentences(result);
  const needs = [...findTactics(sentences), ...tacticsInCommands(sentences), ...commandRemovals(result, sentences)];
  // Other files may rest on an export.
  const own = before.filter(({ tokens }) => !tokens.some((token) => token.text === "Export"));
  return tactic && needs.length === 0 ? importRemovals(text, own) : [];
}
