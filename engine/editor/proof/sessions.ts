/**
 * Keeps a command's result from depending on anything but the script. A session of Coq learns from all that it is asked,
 * and the one that the editor draws in is asked for suggestions, previews and steps that are then undone. So each
 * command first runs in a clean session, which has run the steps before it and nothing else.
 */
import { List } from "immutable";
import { begin, current, type History, type HistoryEntry, replay, type Runner, runnerIn } from "../../commands/history";
import type { Watcher } from "../../commands/run";
import type { Coq } from "../../coq/coq";
import { type Diagram, sessionOf, sidesOf } from "../../diagram/diagram";
import { start } from "../../diagram/start";
import type { Command } from "../../script/command";
import { ScriptError } from "../../script/error";
import { printCommand } from "../../script/print";
import type { Script } from "../../script/script";

const isSame = (a: Command, b?: Command): boolean =>
  a === b || (b !== undefined && printCommand(a) === printCommand(b));

/** A state in terms of its names, which mean the same in every session. */
function outline({ nodes, arrows, faces }: Diagram): string {
  const sides = faces.map((face) => {
    const { left, right } = sidesOf(face);
    const paths = [left, right].map((path) => path.arrows.map((id) => arrows.get(id)?.name));
    return [face.name, face.status, paths];
  });
  return JSON.stringify([[...nodes.values(), ...arrows.values()].map(({ name }) => name), sides]);
}

export class Sessions {
  /** The session of each history, by its initial state. */
  private readonly owners = new WeakMap<Diagram, Coq>();
  /** All that the clean session has run. After a failure, that session has learnt from a line that is no step. */
  private clean?: History;

  constructor(
    private readonly first: Coq,
    { initial }: History,
  ) {
    this.owners.set(initial, first);
  }

  coqOf(history: History): Coq {
    return sessionOf(this.owners.get(history.initial) ?? this.first, current(history));
  }

  /** Where the line that has just failed was run. The terms of its mistake belong to that session. */
  get failed(): History | undefined {
    return this.clean?.failure && this.clean;
  }

  /** Runs the script in a new session, as a build would. */
  async replayed(script: Script, watcher?: Watcher): Promise<History> {
    const history = await this.begin(script);
    return replay(this.coqOf(history), history, watcher);
  }

  /** The result stays in the history's own session if that agrees with the clean one. If not, it is in the clean one. */
  readonly run: Runner = async (history, index, watcher) => {
    const line = history.script.lines[index];
    const command = line?.kind === "step" ? line.command : undefined;
    const inOwnSession = (): Promise<History> => runnerIn(this.coqOf(history))(history, index, watcher);
    if (!command || command.kind === "mistake" || command.kind === "succeed" || command.kind === "fail")
      return inOwnSession();
    const expected = await this.runClean(history.script, [...history.done, { index, command }], watcher);
    if (expected.failure) return { ...history, failure: expected.failure };
    const own = await inOwnSession();
    if (!own.failure && outline(current(own)) === outline(current(expected))) return own;
    this.clean = undefined;
    return expected;
  };

  /** Has the clean session run this many of the steps ahead of need, so that the next step finds it ready. */
  async prepare({ script, done }: History, count: number, watcher: Watcher): Promise<void> {
    await this.runClean(script, [...done.take(count)], watcher);
  }

  private async runClean(
    script: Script,
    steps: readonly Pick<HistoryEntry, "index" | "command">[],
    watcher?: Watcher,
  ): Promise<History> {
    const { clean } = this;
    const known = clean?.done.take(steps.length) ?? List();
    const serves =
      known.every((step, i) => isSame(step.command, steps[i]?.command)) &&
      (known.size === steps.length || !clean?.failure);
    let history: History | undefined =
      clean && serves
        ? {
            script,
            initial: clean.initial,
            done: known.map((step, i) => ({ ...step, ...steps[i], after: step.after })),
          }
        : undefined;
    if (history?.done.size === steps.length) return history;

    this.clean = undefined;
    if (clean && !history) await this.coqOf(clean).release();
    history ??= await this.begin(script);
    const runner = runnerIn(this.coqOf(history));
    for (const step of steps.slice(history.done.size)) {
      history = await runner(history, step.index, watcher);
      if (history.failure) break;
    }
    return (this.clean = history);
  }

  private async begin(script: Script): Promise<History> {
    const coq = await this.first.restarted();
    const initial = await start(coq);
    if (initial.kind === "mistake") throw new ScriptError(initial.message);
    this.owners.set(initial.diagram, coq);
    return begin(initial.diagram, script);
  }
}
