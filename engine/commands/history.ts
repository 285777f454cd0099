/** A script, the part of it that has run, and the state after each step. Undo is going back to an earlier one. */
import { List } from "immutable";
import { readAhead } from "./read";
import { run, type Watcher } from "./run";
import type { Coq } from "../coq/coq";
import type { Command, Mistake } from "../script/command";
import { printCommand } from "../script/print";
import { type Failure, insertCommand, type Line, markUndone, type Script, withVersion } from "../script/script";
import { type Diagram, sessionOf } from "../diagram/diagram";

export interface HistoryEntry {
  /** Of its line in the script, from 0. */
  readonly index: number;
  readonly command: Command;
  readonly after: Diagram;
}

export interface History {
  /** As it was read or typed. Undo and redo leave it alone, and `scriptToSave` gives the text to save. */
  readonly script: Script;
  readonly initial: Diagram;
  readonly done: List<HistoryEntry>;
  /** The step that was tried last, if it failed. */
  readonly failure?: Failure;
}

export function begin(initial: Diagram, script: Script): History {
  return { script, initial, done: List() };
}

export function current({ initial, done }: History): Diagram {
  return done.last()?.after ?? initial;
}

/** The steps since the last one of a chase, whose diagrams all number their faces alike. */
export function inLastSession(history: History): History {
  const { script, initial, done } = history;
  const { coq } = current(history).chase ?? {};
  if (initial.chase?.coq === coq) return history;
  const first = done.findIndex(({ after }) => after.chase?.coq === coq);
  return { script, initial: done.get(first)?.after ?? initial, done: done.skip(first + 1) };
}

/** The index of the first line after the last step that ran. */
export function frontier({ done }: History): number {
  return (done.last()?.index ?? -1) + 1;
}

/** The index of the next step to run, if there is one. Replay passes over undone steps, and redo does not. */
export function nextStep(history: History, undoneToo: boolean): number | undefined {
  if (current(history).ended) return undefined;
  for (let index = frontier(history); index < history.script.lines.length; index++) {
    const line = history.script.lines[index];
    if (line?.kind === "step" && (undoneToo || !line.undone)) return index;
  }
  return undefined;
}

/** Runs the line at this index, after the steps that are done. */
export type Runner = (history: History, index: number, watcher?: Watcher) => Promise<History>;

export function runnerIn(coq: Coq): Runner {
  return (history, index, watcher) => runLine(coq, history, index, watcher);
}

async function runLine(coq: Coq, history: History, index: number, watcher?: Watcher): Promise<History> {
  const { failure: _, ...rest } = history;
  const line = history.script.lines[index];
  if (line?.kind !== "step") return rest;
  const failed = (mistake: Mistake): History => ({ ...rest, failure: { ...mistake, line: index + 1 } });
  const { command } = line;
  if (command.kind === "mistake") return failed(command);
  const result = await run(coq, current(history), command, watcher);
  if (result.kind === "mistake") return failed(result);
  return { ...rest, done: history.done.push({ index, command, after: result.diagram }) };
}

const STEPS_A_TURN = 100;

/** Runs on until the script ends or a step fails. */
export async function runToEnd(runner: Runner, from: History, watcher?: Watcher): Promise<History> {
  let history = from;
  for (let index = nextStep(history, false); index !== undefined; index = nextStep(history, false)) {
    history = await runner(history, index, watcher);
    if (history.failure) break;
    // Steps that need nothing of Coq never leave the microtask queue, which would hold up the heartbeat.
    if (history.done.size % STEPS_A_TURN === 0) await new Promise((resume) => setImmediate(resume));
  }
  return history;
}

/** The same in one session, which reads the terms of several lines at a time. */
export function replay(coq: Coq, from: History, watcher?: Watcher): Promise<History> {
  let read = 0;
  const readingAhead: Runner = async (history, index) => {
    if (--read <= 0)
      read = await readAhead(sessionOf(coq, current(history)), current(history), commandsFrom(history.script, index));
    return runLine(coq, history, index, watcher);
  };
  return runToEnd(readingAhead, from);
}

function* commandsFrom({ lines }: Script, start: number): Iterable<Command> {
  for (let index = start; index < lines.length; index++) {
    const line = lines[index];
    if (line?.kind === "step" && !line.undone && line.command.kind !== "mistake") yield line.command;
  }
}

export function undo({ script, initial, done }: History, steps = 1): History {
  return { script, initial, done: done.take(Math.max(0, done.size - steps)) };
}

export async function redo(runner: Runner, history: History, watcher?: Watcher): Promise<History> {
  const index = nextStep(history, true);
  return index === undefined ? history : runner(history, index, watcher);
}

/** Runs a new command and writes it after the last step. The steps ahead stay, there to redo. */
export async function record(
  runner: Runner,
  history: History,
  command: Command,
  watcher?: Watcher,
): Promise<{ readonly kind: "history"; readonly history: History } | Mistake> {
  const next = nextStep(history, true);
  // The first step goes below the version and the comments that open the file.
  const index = history.done.isEmpty() ? firstPlace(history.script) : frontier(history);
  const again = next !== undefined && says(history.script.lines[next], command);
  const after = again
    ? await runner(history, next, watcher)
    : await runner({ ...history, script: insertCommand(history.script, index, command) }, index, watcher);
  if (!after.failure) return { kind: "history", history: after };
  const { message, missing, block } = after.failure;
  return { kind: "mistake", message, ...(missing && { missing }), ...(block && { block }) };
}

function firstPlace({ lines }: Script): number {
  const index = lines.findIndex(({ kind }) => kind === "step" || kind === "annotation");
  return index < 0 ? lines.length : index;
}

function says(line: Line | undefined, command: Command): boolean {
  return (
    line?.kind === "step" && line.command.kind !== "mistake" && printCommand(line.command) === printCommand(command)
  );
}

/** Takes a new text. The steps that it still begins with stay done, wherever their lines have moved. */
export function withScript(history: History, script: Script): History {
  const done: HistoryEntry[] = [];
  for (const [index, line] of script.lines.entries()) {
    const step = history.done.get(done.length);
    if (!step) break;
    if (line.kind !== "step") continue;
    const was = history.script.lines[step.index];
    const stillRuns = !line.undone || (was?.kind === "step" && was.undone);
    if (stillRuns && says(line, step.command)) done.push({ ...step, index });
    else if (!line.undone) break;
  }
  return { script, initial: history.initial, done: List(done) };
}

/** The script as it is saved: with its version, and with `#>` before exactly the steps that have not run. */
export function scriptToSave({ script, done }: History): Script {
  const ran = new Set(done.map(({ index }) => index));
  const lines = script.lines.map((line, index) => (line.kind === "step" ? markUndone(line, !ran.has(index)) : line));
  return withVersion({ lines });
}
