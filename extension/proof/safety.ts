/** The rule of `comdiag shorten --write`, for the commands that rewrite a finished proof in a buffer. */
import { availableParallelism } from "node:os";
import { ProgressLocation, type TextDocument, window, workspace } from "vscode";
import { applyEdits } from "../../engine/plain/edits";
import { Halted } from "../../engine/project/halted";
import { endsProof, spelling, splitSentences } from "../../engine/project/sentences";
import { quietened } from "../../engine/project/tactics";
import type { Edit } from "../../engine/project/text";
import { Baseline, describeHarm } from "../../engine/safety/baseline";
import { Dependents, describeBreakage } from "../../engine/safety/dependents";
import type { Prover } from "../coq/prover";
import { log, showError } from "../messages";
import { startProver } from "./reach";
import { type Target, textBefore } from "./target";

export type Verdict =
  | { readonly kind: "safe" }
  /** The reason is a clause. */
  | { readonly kind: "harmful"; readonly reason: string }
  /** The user has cancelled, or has been told why Coq could not check. */
  | { readonly kind: "undecided" };

/** Checks edits of this text, which the document has or had, in a Coq of its own. */
export async function judge(document: TextDocument, text: string, edits: readonly Edit[]): Promise<Verdict> {
  const prover = await startProver(document);
  if (!prover) return { kind: "undecided" };
  const options = { location: ProgressLocation.Notification, title: "Checking the change", cancellable: true };
  try {
    const reason = await window.withProgress(options, async (progress, cancellation) => {
      const abort = new AbortController();
      cancellation.onCancellationRequested(() => abort.abort());
      const { signal } = abort;
      const harm = await (await Baseline.of(prover.checker, text, { isDraft: true, signal })).harmOf(edits);
      if (harm) return describeHarm(harm, text);
      const onCompile = (file: string): void => progress.report({ message: workspace.asRelativePath(file) });
      const onBroken = ({ file }: { file: string }): void =>
        log.info(`${file} does not compile, so it is not checked.`);
      return Dependents.with(
        prover.env,
        { jobs: availableParallelism(), signal, onCompile, onBroken },
        async (dependents) => {
          dependents.accept(new Map([[document.uri.fsPath, text]]));
          const failure = await dependents.brokenBy(new Map([[document.uri.fsPath, applyEdits(text, edits)]]));
          return failure && describeBreakage(failure, workspace.asRelativePath(failure.file));
        },
      );
    });
    return reason === undefined ? { kind: "safe" } : { kind: "harmful", reason };
  } catch (error) {
    if (!(error instanceof Halted)) throw error;
    if (error.reason.kind !== "interrupted") showError(error.message);
    return { kind: "undecided" };
  } finally {
    await prover.stop();
  }
}

/**
 * Whether Coq, which stands at the target, accepts the rest of that proof as it is. Only then has the proof made a
 * constant that others may rely on. Until then the user is writing it, and the rule has nothing to preserve.
 */
export async function isFinished(prover: Prover, target: Target): Promise<boolean> {
  const rest = splitSentences(quietened(target.text)).filter(({ end }) => end > textBefore(target).length);
  const proof = rest.slice(0, rest.findIndex(endsProof) + 1);
  if (!/^(?:Qed|Defined|Save) /.test(spelling(proof.at(-1)?.tokens ?? []))) return false;
  const options = { location: ProgressLocation.Notification, title: "Checking the change", cancellable: true };
  const reply = await window.withProgress(options, (_, cancellation) => {
    const abort = new AbortController();
    cancellation.onCancellationRequested(() => abort.abort());
    return prover.attempt(
      proof.map(({ text }) => text),
      abort.signal,
    );
  });
  return reply.kind !== "rejected";
}
