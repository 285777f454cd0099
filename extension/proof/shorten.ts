/** "Shorten This Proof": what `comdiag shorten` does to a file, for the proof at the cursor. */
import { ProgressLocation, type TextDocument, window } from "vscode";
import { applyEdits } from "../../engine/plain/edits";
import { Halted } from "../../engine/project/halted";
import type { Edit } from "../../engine/project/text";
import { findProofs, type ProofRange } from "../../engine/shorten/branches";
import { blocksOf } from "../../engine/shorten/abstracts";
import { importsFor, sourceOf } from "../../engine/shorten/file";
import type { Source } from "../../engine/shorten/original";
import { shortenProof } from "../../engine/shorten/proof";
import { lineCount } from "../../engine/shorten/replacement";
import { Session } from "../../engine/shorten/session";
import { DEFAULTS } from "../../engine/shorten/settings";
import { Stopwatch } from "../../engine/shorten/stopwatch";
import { asPlainText, showError } from "../messages";
import { applyTo } from "./anchor";
import { startProver } from "./reach";
import { judge } from "./safety";
import { clearCoqError, showCoqError } from "./sources";
import { statementIndex, type Target } from "./target";

/** The buffers in which it is at work. */
const busy = new Set<TextDocument>();

/** The cursor may also be in the proof's statement. */
function proofAt({ sentences }: Source, cursor: number): ProofRange | undefined {
  const proof = findProofs(sentences).find(({ to }) => cursor <= (sentences[to]?.end ?? 0));
  const statement = proof && sentences[statementIndex(sentences.slice(0, proof.from))];
  return statement && statement.start <= cursor ? proof : undefined;
}

export async function shortenHere(document: TextDocument, { text, cursor }: Target): Promise<void> {
  const source = sourceOf(text);
  const proof = proofAt(source, cursor);
  if (!proof) return showError("Put the cursor in a proof that is finished.");
  if (!proof.opaque && source.sentences.slice(proof.from, proof.to).flatMap(blocksOf).length === 0)
    return showError(
      "Only a proof that ends in Qed, or a part under abstract, is shortened: others may compute with this one.",
    );
  if (busy.has(document)) return showError("A proof of this file is being shortened. Wait for it, or cancel it.");
  busy.add(document);
  const stopwatch = new Stopwatch();
  const prover = await startProver(document, stopwatch);
  try {
    if (!prover) return;
    clearCoqError(document);
    const options = { location: ProgressLocation.Notification, title: "Shortening the proof", cancellable: true };
    const { edits, imports, obstacle } = await window.withProgress(options, async (_, cancellation) => {
      const abort = new AbortController();
      cancellation.onCancellationRequested(() => abort.abort());
      const { checker, recorder } = prover;
      const session = new Session({ checker, recorder, stopwatch, signal: abort.signal });
      const before = source.sentences.slice(0, proof.from);
      await session.reach(before, { skipBrokenProofs: true });
      const outcome = await shortenProof(session, source, before, proof, DEFAULTS);
      return { ...outcome, imports: importsFor(source, session, DEFAULTS) };
    });
    if (edits.length === 0) return keep(obstacle ?? "the solver closes no branch of it in fewer lines");
    const verdict = await judge(document, text, [...imports, ...edits]);
    if (verdict.kind === "harmful") keep(verdict.reason);
    if (verdict.kind === "safe") await write(document, text.slice(0, source.sentences[proof.to]?.end), edits, imports);
  } catch (error) {
    if (!(error instanceof Halted)) throw error;
    if (error.reason.kind === "rejected") showCoqError(document, text, error.reason);
    else if (error.reason.kind === "exited") showError(error.message);
  } finally {
    busy.delete(document);
    await prover?.stop();
    stopwatch.dispose();
  }
}

function keep(reason: string): void {
  void window.showInformationMessage(asPlainText(`This proof is kept: ${reason}.`));
}

/** `checked` is the text up to the end of the proof. */
async function write(document: TextDocument, checked: string, edits: readonly Edit[], imports: Edit[]): Promise<void> {
  if (
    document.isClosed ||
    !document.getText().startsWith(checked) ||
    !(await applyTo(document, [...imports, ...edits]))
  )
    return showError("The proof, or the text before it, has changed meanwhile, so nothing was written.");
  const saved = lineCount(checked) - lineCount(applyEdits(checked, edits));
  window.setStatusBarMessage(`Lines saved in this proof: ${saved}`, 10_000);
}
