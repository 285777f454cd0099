/** The one step that replay, undo, preview and the editor are all made of. */
import type { Coq } from "../coq/coq";
import type { Diagram } from "../diagram/diagram";
import { Draft } from "../diagram/draft";
import { attempt, type Result } from "../diagram/start";
import type { Command } from "../script/command";
import { printCommand } from "../script/print";
import { Refusal } from "../script/scanner";
import { apply } from "./apply";
import { decompose } from "./decompose";
import { draw, insert, insertAt, map, split } from "./insert";
import { merge } from "./merge";
import { prove, solveFace, type Watcher } from "./prove";
import { rewrite, state } from "./rewrite";
import { shrink } from "./shrink";
import { setVisibility } from "./visibility";

export type { Watcher };

const rehearsals = new WeakMap<Diagram, { readonly line: string; readonly result: Result }>();

/** Runs a command that the user is likely to choose next, which then costs nothing. */
export async function rehearse(coq: Coq, diagram: Diagram, command: Command): Promise<Result> {
  const result = await run(coq, diagram, command);
  if (result.kind !== "mistake") rehearsals.set(diagram, { line: printCommand(command), result });
  return result;
}

/** The diagram after a command, or why it cannot run. The given diagram stays valid either way. */
export function run(coq: Coq, diagram: Diagram, command: Command, watcher?: Watcher): Promise<Result> {
  const rehearsed = rehearsals.get(diagram);
  if (rehearsed && rehearsed.line === printCommand(command)) return Promise.resolve(rehearsed.result);
  const draft = new Draft(coq, diagram);
  return attempt(draft, () => {
    if (diagram.ended) throw new Refusal(`the script has already ended, at "${diagram.ended}".`);
    return perform(draft, command, watcher);
  });
}

function perform(draft: Draft, command: Command, watcher?: Watcher): void | Promise<void> {
  switch (command.kind) {
    case "insert":
      return insert(draft, command);
    case "insert_at":
      return insertAt(draft, command);
    case "draw":
      return draw(draft, command);
    case "split":
      return split(draft, command);
    case "map":
      return map(draft, command);
    case "solve":
      return solveFace(draft, command, watcher);
    case "prove":
      return prove(draft, command);
    case "push":
      return shrink(draft, command.face, command.count, 0);
    case "pull":
      return shrink(draft, command.face, 0, command.count);
    case "shrink":
      return shrink(draft, command.face, "*", "*");
    case "apply":
      return apply(draft, command);
    case "merge":
      return merge(draft, command);
    case "decompose":
      return decompose(draft, command);
    case "hide":
    case "reveal":
      return setVisibility(draft, command);
    case "rewrite":
      return rewrite(draft, command);
    case "state":
      return state(draft, command);
    case "succeed":
    case "fail":
      return draft.update({ ended: command.kind });
  }
}
