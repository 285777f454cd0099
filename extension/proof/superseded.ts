/** Keeps a new tactic from breaking the tactics after it, by an offer to replace those that it supersedes. */
import { ProgressLocation, window } from "vscode";
import { applyEdits } from "../../engine/plain/edits";
import { Halted } from "../../engine/project/halted";
import type { Sentence } from "../../engine/project/sentences";
import type { Edit } from "../../engine/project/text";
import type { Prover } from "../coq/prover";
import { showError } from "../messages";
import { type Branch, branchAfter, replacing } from "./branch";
import { type Target, textBefore } from "./target";

export type Answer =
  /** So many of the first steps after the target are to go. */
  | { readonly kind: "agreed"; readonly count: number }
  /** The reason is a clause. */
  | { readonly kind: "refused"; readonly reason: string };

interface Clash {
  /** How many of the branch's first steps must go for Coq to accept the others. Absent if no number will do. */
  readonly superseded?: number;
  /** Coq accepts the whole branch without the new tactic. */
  readonly wasAccepted: boolean;
}

/** The dialog quotes so many lines, of so many characters. */
const QUOTED = { lines: 12, characters: 100 };

/** Takes the edit that writes a tactic at the target. It asks only if that breaks the branch, and leaves Coq anywhere. */
export async function askToReplace(prover: Prover, target: Target, edit: Edit): Promise<Answer> {
  const branch = branchAfter(target);
  if (branch.steps.length === 0) return { kind: "agreed", count: 0 };
  const options = {
    location: ProgressLocation.Notification,
    title: "Checking the rest of the proof",
    cancellable: true,
  };
  let clash: Clash | undefined;
  try {
    clash = await window.withProgress(options, (_, cancellation) => {
      const abort = new AbortController();
      cancellation.onCancellationRequested(() => abort.abort());
      return clashOf(prover, target, branch, edit, abort.signal);
    });
  } catch (error) {
    if (!(error instanceof Halted)) throw error;
    if (error.reason.kind === "exited") showError(error.message);
    return { kind: "refused", reason: "the tactics after it were not checked" };
  }
  if (clash?.superseded === undefined)
    return clash?.wasAccepted
      ? { kind: "refused", reason: "it leaves other goals than the tactics after it prove" }
      : { kind: "agreed", count: 0 };

  const steps = branch.steps.slice(0, clash.superseded);
  const question = "Replace the tactics that follow? With the new proof before them, Coq refuses them.";
  const buttons = clash.wasAccepted ? ["Replace"] : ["Replace", "Keep Them"];
  const chosen = await window.showWarningMessage(question, { modal: true, detail: quoted(target, steps) }, ...buttons);
  if (chosen === undefined) return { kind: "refused", reason: "you did not agree to replace the tactics after it" };
  return { kind: "agreed", count: chosen === "Replace" ? steps.length : 0 };
}

/** Undefined if the new tactic breaks nothing. A branch that Coq refuses already must only get as far as it did. */
async function clashOf(
  prover: Prover,
  target: Target,
  { steps, close }: Branch,
  edit: Edit,
  signal: AbortSignal,
): Promise<Clash | undefined> {
  const all = close ? [...steps, close] : steps;
  /** The offset of Coq's error, or infinity. */
  const errorIn = async (text: string, skipBrokenProofs = false): Promise<number> => {
    const arrival = await prover.advance(text, { signal, skipBrokenProofs });
    if (arrival.kind === "interrupted" || arrival.kind === "exited") throw new Halted(arrival);
    return arrival.kind === "rejected" ? arrival.start : Infinity;
  };
  /** Runs the new tactic and the first `count` sentences after it, less the first `dropped` of them. */
  const errorWithout = (dropped: number, count: number): Promise<number> => {
    const shortened = { ...target, text: target.text.slice(0, all[count - 1]?.end) };
    return errorIn(applyEdits(shortened.text, [replacing(shortened, edit, dropped)]));
  };

  if ((await errorIn(textBefore(target), true)) < Infinity) return undefined;
  const error = await errorWithout(0, all.length);
  if (error === Infinity || error < edit.start + edit.text.length) return undefined;
  const oldError = await errorIn(target.text.slice(0, all.at(-1)?.end));
  const accepted = all.filter(({ end }) => end <= oldError).length;
  const wasAccepted = accepted === all.length;
  for (const count of new Set([all.length, accepted || all.length])) {
    for (let dropped = count === all.length ? 1 : 0; dropped <= Math.min(count, steps.length); dropped++)
      if ((await errorWithout(dropped, count)) === Infinity)
        return dropped === 0 ? undefined : { superseded: dropped, wasAccepted };
  }
  return { wasAccepted };
}

/** The comments between the steps are not replaced, so they are not quoted. */
function quoted({ text }: Target, steps: readonly Sentence[]): string {
  const gap = (step: Sentence, i: number): string =>
    text.slice(steps[i - 1]?.end, step.start).includes("\n") ? "\n" : " ";
  const lines = steps
    .map((step, i) => (i === 0 ? "" : gap(step, i)) + step.text)
    .join("")
    .split(/\s*\n\s*/);
  const shown = lines.slice(0, QUOTED.lines).map((line) => {
    const characters = [...line];
    return characters.length > QUOTED.characters ? `${characters.slice(0, QUOTED.characters).join("")}…` : line;
  });
  return [...shown, ...(lines.length > shown.length ? [`… (${lines.length} lines in all)`] : [])].join("\n");
}
