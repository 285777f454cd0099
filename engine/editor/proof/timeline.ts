/**
 * Moving through a history as the editor does. `succeed` and `fail` belong to Finish and Cancel, so
 * the editor stops short of them, where the user can still act.
 */
import type { ScriptLine } from "../../../protocol/view";
import type { Watcher } from "../../commands/run";
import type { Coq } from "../../coq/coq";
import {
  current,
  frontier,
  type History,
  nextStep,
  record,
  redo,
  replay,
  scriptToSave,
  undo,
  withScript,
} from "../../commands/history";
import type { Command, Mistake } from "../../script/command";
import { type Line, markUndone, type Script } from "../../script/script";

export type Recorded = { readonly kind: "history"; readonly history: History } | Mistake;

const ends = (line: Line | undefined): boolean =>
  line?.kind === "step" && (line.command.kind === "succeed" || line.command.kind === "fail");

export function resumed(history: History): History {
  return current(history).ended ? undo(history) : history;
}

export function canRedo(history: History): boolean {
  const next = nextStep(history, true);
  return next !== undefined && !ends(history.script.lines[next]);
}

/** Takes a new text of the same steps, such as one with other annotations. The failing step stays marked. */
export function retyped(history: History, script: Script): History {
  const failing = history.failure && history.script.lines[history.failure.line - 1];
  const line = failing ? script.lines.indexOf(failing) + 1 : 0;
  const next = withScript(history, script);
  return history.failure && line > 0 ? { ...next, failure: { ...history.failure, line } } : next;
}

/** With `#>` before what has not run. A proof that is whole keeps its `succeed`, so that it still compiles. */
export function settle(history: History): History {
  const next = nextStep(history, false);
  const line = history.script.lines[next ?? -1];
  const whole = line?.kind === "step" && line.command.kind === "succeed" && current(history).open.isEmpty();
  const step = whole && next !== undefined ? { index: next, command: SUCCEED, after: current(history) } : undefined;
  return withScript(history, scriptToSave(step ? { ...history, done: history.done.push(step) } : history));
}

const SUCCEED: Command = { kind: "succeed" };

/** All of the commands, or none. */
export async function recordAll(
  coq: Coq,
  from: History,
  commands: readonly Command[],
  watcher?: Watcher,
): Promise<Recorded> {
  let history = from;
  for (const command of commands) {
    const result = await record(coq, history, command, watcher);
    if (result.kind === "mistake") return result;
    ({ history } = result);
  }
  return { kind: "history", history };
}

/** The history with its `succeed`, and with no other left over from an earlier end. */
export function finished(coq: Coq, history: History): Promise<Recorded> {
  const next = nextStep(history, true);
  const stale = (line: Line, index: number): boolean =>
    index >= frontier(history) && index !== next && line.kind === "step" && line.command.kind === "succeed";
  const lines = history.script.lines.filter((line, index) => !stale(line, index));
  return record(coq, withScript(history, { lines }), SUCCEED);
}

/** Runs the next step, and takes its `#>` away. */
export async function redone(coq: Coq, history: History, watcher?: Watcher): Promise<History> {
  if (!canRedo(history)) return history;
  const after = await redo(coq, history, watcher);
  const index = frontier(after) - 1;
  const line = after.script.lines[index];
  if (after.failure || line?.kind !== "step") return after;
  return { ...after, script: { lines: after.script.lines.with(index, markUndone(line, false)) } };
}

/** To just after this line, counted from 1. Steps after `#>` run only on the way to one of them. */
export async function seek(coq: Coq, from: History, line: number, watcher?: Watcher): Promise<History> {
  const later = from.done.count(({ index }) => index >= line);
  if (later > 0) return undo(from, later);
  const target = from.script.lines[line - 1];
  if (target?.kind !== "step" || !target.undone) return resumed(await replay(coq, from, line, watcher));
  let history = from;
  while (canRedo(history) && (nextStep(history, true) ?? line) < line) {
    history = await redo(coq, history, watcher);
    if (history.failure) break;
  }
  return history;
}

/** The lines that a person would read: no annotations, blanks or version. */
export function listing({ script, done }: History): ScriptLine[] {
  const ran = new Set(done.map(({ index }) => index));
  return script.lines.flatMap((line, index): ScriptLine[] => {
    if (line.kind === "step")
      return [
        { line: index + 1, text: markUndone(line, false).text.trim(), state: ran.has(index) ? "executed" : "ahead" },
      ];
    const text = line.text.trim();
    return line.kind === "comment" && text !== "" ? [{ line: index + 1, text, state: "comment" }] : [];
  });
}

/** The script for `diagram exec`, which needs no version and has no use for steps to redo. */
export function inlineText({ lines }: Script): string {
  const kept = lines.filter((line) => line.kind !== "version" && !(line.kind === "step" && line.undone));
  return kept
    .map(({ text }) => text)
    .join("\n")
    .trim();
}
