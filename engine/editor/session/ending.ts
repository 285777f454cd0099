/** The two ways in which a session ends, and what each saves. */
import type { Ending } from "../../../protocol/editor";
import type { Outcome } from "../../../protocol/tactics";
import { current, type History, scriptToSave } from "../../commands/history";
import type { Watcher } from "../../commands/run";
import type { Coq } from "../../coq/coq";
import { ScriptError } from "../../script/error";
import { parseScript, printScript, type Script, withVersion } from "../../script/script";
import type { EditorState } from "../proof/state";
import { finished } from "../proof/timeline";
import { submit } from "../proof/verdict";
import { sameContent, sameProof } from "../storage/compare";
import type { Recovery } from "../storage/recovery";
import type { ScriptStore } from "../storage/store";
import type { Window } from "../windows/window";
import { counted, sentence } from "../wording";
import type { Replayed } from "./replayed";

/** What the user, the window and Coq are told last. */
export interface SessionResult {
  readonly message: string;
  readonly ending: Ending;
  readonly outcome: Outcome;
}

export interface Destinations {
  readonly coq: Coq;
  readonly window: Window;
  readonly replayed: Replayed;
  readonly store: ScriptStore;
  readonly recovery: Recovery;
}

/** A proof that Coq has accepted. */
export interface Checked {
  /** With its `succeed`. */
  readonly history: History;
  /** How many goals it leaves in Coq. */
  readonly goals: number;
  /** What the user should know before it is saved. */
  readonly warning?: string;
}

/** Replays the text that Finish would save, as a build will. Throws a `ScriptError` if that fails, or Coq refuses the proof. */
export async function check(state: EditorState, watcher: Watcher): Promise<Checked> {
  const { sessions, timeline } = state;
  const parsed = parseScript(printScript(scriptToSave(await finished(sessions.run, timeline))));
  if (parsed.kind === "mistake") throw new ScriptError(parsed.message);
  const history = await sessions.replayed(parsed.script, watcher);
  const coq = sessions.coqOf(history);
  if (history.failure && watcher()) {
    state.adoptReplay(history);
    throw new ScriptError(`line ${history.failure.line} fails when the script is replayed: ${history.failure.message}`);
  }
  const answer = watcher() ? await submit(coq, history, watcher) : undefined;
  await coq.release();
  if (!answer || !watcher()) throw new ScriptError("the check of the proof was stopped, and nothing is saved yet.");
  if (answer.kind === "refusal") throw new ScriptError(`Coq refuses the proof: ${answer.reason}`);
  const { failure } = timeline.proof;
  const [open, owed] = [current(history).open.size, answer.value];
  const warnings = [
    failure && `Line ${failure.line} fails, so Finish puts it and the later steps behind "#>".`,
    open + owed.length > 0 && `The proof is not complete. Finish leaves ${counted(open + owed.length, "goal")} in Coq.`,
    open > 0 && `${counted(open, "face")} still open.`,
    owed.length > 0 && `Owed: ${owed.join("; ")}.`,
  ];
  return { history, goals: open + owed.length, warning: warnings.filter(Boolean).join("\n") || undefined };
}

/** The script for `diagram exec`, which needs no version and has no use for steps to redo. */
function inlineText({ lines }: Script): string {
  const kept = lines.filter((line) => line.kind !== "version" && !(line.kind === "step" && line.undone));
  return kept
    .map(({ text }) => text)
    .join("\n")
    .trim();
}

/** Throws a `ScriptError` if the file cannot be written. */
export async function saveFinished(to: Destinations, { history, goals }: Checked): Promise<SessionResult> {
  const { coq, store, recovery, replayed } = to;
  const script = scriptToSave(history);
  const fault = await store.save(script);
  if (fault !== undefined) throw new ScriptError(`${fault} Nothing is lost: put that right, and press Finish again.`);
  recovery.release();
  const inline = inlineText(script);
  const tactic = `diagram exec "${inline.replaceAll('"', '""')}".`;
  if (!replayed.file && !sameContent(script, store.saved))
    await coq.notice(`diagram: to keep this proof, write\n${tactic}`);
  return {
    message:
      goals === 0
        ? "Finished. Coq has the proof, and no goal is left."
        : `Finished, with ${counted(goals, "goal")} left to prove in Coq.`,
    ending: { kind: "finished", script: printScript(script), inline, openFaces: goals },
    outcome: { kind: "done" },
  };
}

export function cancelled(script: Script, reason: string, sequel = "", unsaved = false): SessionResult {
  return {
    message: `Cancelled.${sequel}`,
    ending: { kind: "cancelled", script: printScript(script), unsaved },
    outcome: { kind: "failed", message: `${reason}.${sequel}` },
  };
}

/**
 * Saves the steps so far, unless that would change the proof of a script that replays: then they go to the journal.
 * `typed` says that the user has edited the script's document, which is then theirs to save or to revert.
 */
export async function saveCancelled(
  { window, store, recovery, replayed }: Destinations,
  script: Script,
  reason: string,
  typed: boolean,
): Promise<SessionResult> {
  const unsaved = (why = ""): SessionResult => cancelled(script, reason, `\n${why}${recovery.keep(script)}`, true);
  store.reconcile(script);
  // Auto Save may have written what the user typed, and then no working proof is left to protect.
  const working = store.working && typed && !sameProof(store.working, store.saved) ? undefined : store.working;
  const kept = working && !sameProof(script, working) ? working : sameContent(script, store.saved) && store.saved;
  if (kept) {
    const result = sameContent(script, kept)
      ? (recovery.release() ?? cancelled(script, reason, replayed.history.failure ? `\n${replayed.error}` : ""))
      : unsaved(replayed.file && `${replayed.label} keeps its working proof.\n`);
    // What the gestures have put in the document is taken back, since the next Save would write it.
    if (window.document.open && !typed) await store.save(kept);
    return result;
  }
  if (!replayed.file) return unsaved();
  const fault = await store.save(withVersion(script));
  if (fault !== undefined) return unsaved(`${sentence(fault)}\n`);
  recovery.release();
  return cancelled(script, reason, ` The steps so far are in ${replayed.label}.`);
}
