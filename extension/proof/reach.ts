/** Brings Coq to the goal at a place in a buffer, for a command that the user is waiting on. */
import { ProgressLocation, type TextDocument, window } from "vscode";
import type { AdvanceOptions, Arrival } from "../../engine/project/checker";
import type { Stopwatch } from "../../engine/shorten/stopwatch";
import { Prover } from "../coq/prover";
import { showError } from "../messages";
import { clearCoqError, showCoqError } from "./sources";
import { type Target, textBefore } from "./target";

/** If there is none, the user has been told why. The caller stops it. */
export async function startProver(document: TextDocument, stopwatch?: Stopwatch): Promise<Prover | undefined> {
  const start = await Prover.start(document.uri, document.getText(), stopwatch);
  if (start.kind === "problem") showError(start.message);
  return start.kind === "started" ? start.prover : undefined;
}

/** Coq's message, with its "No such goal" spelled out. */
export function reworded(message: string): string {
  if (!/^\s*No such goal/.test(message)) return message;
  return "There is no goal here: the tactics before this place have closed it. Put the cursor before one of them.";
}

/** Shows progress, with a button that aborts. If the goal is not reached, the user has been told why. */
export async function reachGoal(
  prover: Prover,
  document: TextDocument,
  target: Target,
  abort: AbortController,
  onProgress?: AdvanceOptions["onProgress"],
): Promise<Extract<Arrival, { kind: "arrived" }> | undefined> {
  clearCoqError(document);
  const options = { location: ProgressLocation.Notification, title: "Running Coq up to the goal", cancellable: true };
  const arrival = await window.withProgress(options, (progress, cancellation) => {
    cancellation.onCancellationRequested(() => abort.abort());
    let reported = 0;
    return prover.advance(textBefore(target), {
      signal: abort.signal,
      onProgress(done, total) {
        progress.report({ increment: (100 * (done - reported)) / total });
        reported = done;
        onProgress?.(done, total);
      },
    });
  });
  if (arrival.kind === "arrived" && arrival.inProof) return arrival;
  if (arrival.kind === "arrived") showError("There is no goal here. Put the cursor inside a proof.");
  else if (arrival.kind === "rejected") showCoqError(document, target.text, arrival);
  else if (arrival.kind === "exited") showError(arrival.message);
  return undefined;
}
