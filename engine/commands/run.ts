/** The one step that replay, undo, preview and the editor are all made of. */
import type { Coq } from "../coq/coq";
import { type Diagram, sessionOf } from "../diagram/diagram";
import { Transaction } from "../diagram/transaction";
import { attempt, type Result } from "../diagram/start";
import type { Command } from "../script/command";
import { printCommand } from "../script/print";
import { ScriptError } from "../script/error";
import { apply } from "./apply";
import { decompose } from "./decompose";
import { draw, insert, insertAt, map, split } from "./insert";
import { merge } from "./merge";
import type { Watcher } from "../solver/problem";
import { prove } from "./prove";
import { rewrite, state } from "./rewrite";
import { shrink } from "./shrink";
import { setVisibility } from "./visibility";

export type { Watcher };

const precomputed = new WeakMap<Diagram, { readonly line: string; readonly result: Result }>();

/** Runs a command that the user is likely to choose next, which then costs nothing. */
export async function precompute(coq: Coq, diagram: Diagram, command: Command): Promise<Result> {
  const result = await run(coq, diagram, command);
  if (result.kind !== "mistake") precomputed.set(diagram, { line: printCommand(command), result });
  return result;
}

/** The diagram after a command, or why it cannot run. The given diagram stays valid either way. */
export function run(coq: Coq, diagram: Diagram, command: Command, watcher?: Watcher): Promise<Result> {
  const cached = precomputed.get(diagram);
  if (cached && cached.line === printCommand(command)) return Promise.resolve(cached.result);
  const transaction = new Transaction(sessionOf(coq, diagram), diagram);
  return attempt(transaction, () => {
    if (diagram.ended) throw new ScriptError(`the script has already ended, at "${diagram.ended}".`);
    return perform(transaction, command, watcher);
  });
}

function perform(transaction: Transaction, command: Command, watcher?: Watcher): void | Promise<void> {
  switch (command.kind) {
    case "insert":
      return insert(transaction, command);
    case "insert_at":
      return insertAt(transaction, command);
    case "draw":
      return draw(transaction, command);
    case "split":
      return split(transaction, command);
    case "map":
      return map(transaction, command);
    case "solve":
      return import("./solve").then(({ solveFace }) => solveFace(transaction, command, watcher));
    case "prove":
      if (!command.blocks) return prove(transaction, command, watcher);
      return import("./blocks").then(({ proveInBlocks }) => proveInBlocks(transaction, command, run, watcher));
    case "push":
      return shrink(transaction, command.face, command.count, 0);
    case "pull":
      return shrink(transaction, command.face, 0, command.count);
    case "shrink":
      return shrink(transaction, command.face, "*", "*");
    case "apply":
      return apply(transaction, command);
    case "merge":
      return merge(transaction, command);
    case "decompose":
      return decompose(transaction, command);
    case "hide":
    case "reveal":
      return setVisibility(transaction, command);
    case "rewrite":
      return rewrite(transaction, command);
    case "replace":
      return import("./strings/replace").then(({ replace }) => replace(transaction, command));
    case "state":
      return state(transaction, command);
    case "obtain":
    case "lift":
    case "assert":
    case "give":
      return import("./chase/steps").then(({ chaseStep }) => chaseStep(transaction, command));
    case "succeed":
    case "fail":
      return transaction.update({ ended: command.kind });
  }
}
