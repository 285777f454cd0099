/** "Solve Diagram Here" and "Insert Plain Proof": they leave ordinary Coq in the buffer, and nothing of ours. */
import { ProgressLocation, type TextDocument, env, window } from "vscode";
import { applyEdits, commandRemovals, importRemovals, rewordings } from "../../engine/plain/edits";
import { extract } from "../../engine/plain/extract";
import { splitSentences } from "../../engine/project/sentences";
import { type DiagramTactic, findTactics, tacticsInCommands } from "../../engine/project/tactics";
import type { Edit } from "../../engine/project/text";
import type { Prover } from "../coq/prover";
import { showError } from "../messages";
import { Anchor } from "./anchor";
import { reachGoal, startProver } from "./reach";
import { showCoqError } from "./sources";
import { type Target, tacticEdit, targetAt } from "./target";

/** A `diagram solve` that is there already keeps its lemmas. */
export function solveHere(document: TextDocument, offset: number): Promise<void> {
  const { tactic } = targetAt(document.getText(), offset);
  return atGoal(document, offset, tactic?.verb === "solve" ? undefined : "diagram solve");
}

export async function replaceTactic(document: TextDocument, offset: number): Promise<void> {
  if (targetAt(document.getText(), offset).tactic) return atGoal(document, offset);
  showError('Put the cursor on a diagram tactic. To prove the goal at the cursor, run "Solve Diagram Here".');
}

async function atGoal(document: TextDocument, offset: number, tactic?: string): Promise<void> {
  const anchor = new Anchor(document, offset);
  const target = targetAt(document.getText(), offset);
  const abort = new AbortController();
  const prover = await startProver(document);
  try {
    if (prover && (await reachGoal(prover, document, target, abort))) await writePlain(anchor, target, prover, tactic);
  } finally {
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
 * Writes at the target, where Coq stands, the plain proof of this tactic or of the one that is there. It answers
 * whether it did. If not, the user has cancelled or been told why.
 */
export async function writePlain(anchor: Anchor, target: Target, prover: Prover, tactic?: string): Promise<boolean> {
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
  if (result.kind !== "extracted") {
    const { start, end } = target.tactic ?? { start: target.cursor, end: target.cursor };
    const message = result.kind === "failed" ? `The tactic has no plain proof. ${result.message}` : result.message;
    showCoqError(await anchor.document(), target.text, { message, start, end });
    return false;
  }

  // The user may have typed meanwhile, so the place is found again, and must still be what it was.
  const now = await anchor.target();
  const again = supposing(now, tactic);
  const edit = rewordings(again.text, again.tactics, result.proofs)[result.choice];
  const isSame =
    now.before.at(-1)?.text === target.before.at(-1)?.text && again.tactics[0]?.sentence.text === first.sentence.text;
  if (edit && isSame && (await anchor.apply(editsFor(now, applyEdits(again.text, [edit]))))) return true;
  const remedies = { "Copy the Proof": () => env.clipboard.writeText(result.edit.text) };
  return fail("The plain proof is ready, but its place has changed, so it was not written there.", remedies);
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
