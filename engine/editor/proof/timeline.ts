/**
 * A script, the proof that it makes, and the step of it that is on the screen. Only a step, Undo, Redo and an edit
 * change the script. `succeed` and `fail` belong to Finish and Cancel, so both histories stop short of them.
 */
import type { ScriptLine } from "../../../protocol/view";
import {
  current,
  frontier,
  type History,
  nextStep,
  record,
  redo,
  type Runner,
  runToEnd,
  scriptToSave,
  undo,
  withScript,
} from "../../commands/history";
import type { Watcher } from "../../commands/run";
import { ScriptError } from "../../script/error";
import { type Line, markUndone, type Script, withVersion } from "../../script/script";

export interface Timeline {
  /** Replayed as far as the script goes. All that is saved, or handed to Coq, comes from this one. */
  readonly proof: History;
  /** Of the same script. It may stop earlier, or go on into the steps after `#>`. */
  readonly shown: History;
}

const isSucceed = (line: Line | undefined): boolean => line?.kind === "step" && line.command.kind === "succeed";
const ends = (line: Line | undefined): boolean =>
  isSucceed(line) || (line?.kind === "step" && line.command.kind === "fail");

const beforeTheEnd = (history: History): History => (current(history).ended ? undo(history) : history);
const firstSteps = (history: History, count: number): History =>
  count < history.done.size ? undo(history, history.done.size - count) : history;

/** The script with `#>` taken from the steps at these indices. */
function restored({ lines }: Script, indices: Iterable<number>): Script {
  const chosen = new Set(indices);
  return { lines: lines.map((line, i) => (line.kind === "step" && chosen.has(i) ? markUndone(line, false) : line)) };
}

export function atEnd(history: History): Timeline {
  const proof = beforeTheEnd(history);
  return { proof, shown: proof };
}

export const showing = ({ proof }: Timeline, steps: number): Timeline => ({ proof, shown: firstSteps(proof, steps) });

/** Whether the picture is of another step than the proof's last. */
export function isBrowsing({ proof, shown }: Timeline): boolean {
  return shown.done.size !== proof.done.size || frontier(shown) !== frontier(proof);
}

function hasNext(history: History): boolean {
  const next = nextStep(history, true);
  return next !== undefined && !ends(history.script.lines[next]);
}

export const canRedo = ({ shown }: Timeline): boolean => hasNext(shown);

/** Takes another text, and replays it from the first step that differs. */
export async function edited(
  runner: Runner,
  { proof }: Timeline,
  script: Script,
  watcher?: Watcher,
): Promise<Timeline> {
  return atEnd(await runToEnd(runner, withScript(proof, script), watcher));
}

/** Takes another text of the same steps, such as one with other annotations. The failing step stays marked. */
export function annotated({ proof, shown }: Timeline, script: Script): Timeline {
  const follow = (history: History): History => {
    const failing = history.failure && history.script.lines[history.failure.line - 1];
    const line = failing ? script.lines.indexOf(failing) + 1 : 0;
    const next = withScript(history, script);
    return history.failure && line > 0 ? { ...next, failure: { ...history.failure, line } } : next;
  };
  return { proof: follow(proof), shown: follow(shown) };
}

/**
 * Makes the steps of this history the beginning of the proof. The later steps stay in force if they all still
 * replay, and otherwise go behind `#>`. So does a `succeed` that would now leave faces open.
 */
export async function committed(runner: Runner, history: History, watcher?: Watcher): Promise<Timeline> {
  const ran = history.done.map(({ index }) => index);
  const start = { ...history, script: restored(history.script, ran) };
  const whole = await runToEnd(runner, start, watcher);
  const kept = whole.failure ? start : beforeTheEnd(whole);
  const isComplete = !whole.failure && current(whole).ended === "succeed" && current(whole).open.isEmpty();
  const proof = withScript(kept, isComplete ? withVersion(kept.script) : scriptToSave(kept));
  return { proof, shown: firstSteps(proof, history.done.size) };
}

/**
 * The same for a new step that stands just before a line that fails. If the later steps replay without that line, the
 * new step takes its place, and the line goes behind `#>`.
 */
export async function committedBefore(
  runner: Runner,
  history: History,
  failing: Line,
  watcher?: Watcher,
): Promise<Timeline> {
  const asItIs = await committed(runner, history, watcher);
  if (asItIs.proof.done.size > history.done.size) return asItIs;
  const lines = history.script.lines.map((line) =>
    line === failing && line.kind === "step" ? markUndone(line, true) : line,
  );
  return committed(runner, { ...history, script: { lines } }, watcher);
}

/**
 * Takes a script in which the line at this index has been put right or deleted. The steps from there on that were put
 * behind `#>` with it come out again, and run until one fails.
 */
export async function mended(
  runner: Runner,
  { proof }: Timeline,
  script: Script,
  index: number,
  watcher?: Watcher,
): Promise<Timeline> {
  const isBehind = (line: Line | undefined): boolean => line?.kind === "step" && line.undone;
  const later = isBehind(proof.script.lines[index])
    ? [...script.lines.keys()].slice(Math.min(index, frontier(proof)))
    : [];
  const history = await runToEnd(runner, withScript(proof, restored(script, later)), watcher);
  return history.failure ? atEnd(history) : committed(runner, beforeTheEnd(history), watcher);
}

/** At the end of the proof, its last step goes behind `#>`. Elsewhere the picture only moves back. */
export function steppedBack(timeline: Timeline): Timeline {
  const { proof, shown } = timeline;
  if (isBrowsing(timeline)) return { proof, shown: undo(shown) };
  return proof.done.isEmpty() ? timeline : atEnd(withScript(undo(proof), scriptToSave(undo(proof))));
}

/** At the end of the proof, the next step comes out from behind `#>`. Elsewhere the picture only moves on. */
export async function steppedOn(runner: Runner, timeline: Timeline, watcher?: Watcher): Promise<Timeline> {
  const { proof, shown } = timeline;
  if (!hasNext(shown)) return timeline;
  const recorded = proof.done.get(shown.done.size);
  if (recorded && current(firstSteps(proof, shown.done.size)) === current(shown))
    return { proof, shown: firstSteps(proof, shown.done.size + 1) };
  const after = await redo(runner, shown, watcher);
  if (after.failure || isBrowsing(timeline)) return { proof, shown: after };
  // `committed` puts it back unless the proof is complete.
  const next = nextStep(after, true);
  const ending = next !== undefined && isSucceed(after.script.lines[next]) ? [next] : [];
  return committed(runner, { ...after, script: restored(after.script, ending) }, watcher);
}

/** Shows the proof just after this line, counted from 1. Steps after `#>` run only on the way to one of them. */
export async function seek(runner: Runner, { proof }: Timeline, line: number, watcher?: Watcher): Promise<Timeline> {
  const count = proof.done.count(({ index }) => index < line);
  let shown = firstSteps(proof, count);
  const target = proof.script.lines[line - 1];
  if (target?.kind !== "step" || !target.undone) return { proof, shown };
  while (hasNext(shown) && (nextStep(shown, true) ?? line) < line) {
    shown = await redo(runner, shown, watcher);
    if (shown.failure) break;
  }
  return { proof, shown };
}

/** The proof with its `succeed`, and with no other left over from an earlier end. */
export async function finished(runner: Runner, { proof }: Timeline): Promise<History> {
  const next = nextStep(proof, true);
  const isStale = (line: Line, index: number): boolean => index >= frontier(proof) && index !== next && isSucceed(line);
  const lines = proof.script.lines.filter((line, index) => !isStale(line, index));
  const result = await record(runner, withScript(proof, { lines }), { kind: "succeed" });
  if (result.kind === "mistake") throw new ScriptError(result.message);
  return result.history;
}

/** The lines that a person would read: no annotations, blanks or version. */
export function listing({ shown: { script, done } }: Timeline): ScriptLine[] {
  const ran = new Set(done.map(({ index }) => index));
  return script.lines.flatMap((line, index): ScriptLine[] => {
    if (line.kind === "step") {
      const [text, state] = [markUndone(line, false).text.trim(), ran.has(index) ? "executed" : "ahead"] as const;
      return [{ line: index + 1, text, state, undone: line.undone }];
    }
    const text = line.text.trim();
    return line.kind === "comment" && text !== "" ? [{ line: index + 1, text, state: "comment" }] : [];
  });
}
