/** `prove … then`: a tactic changes the face, and a block of steps proves each equation that it leaves. */
import { Adopt, type Closed, ReadPaths, RunTactic, ClosePaths, type StateId } from "../../protocol/goals";
import type { PlainProof, Tactics } from "../../protocol/plain";
import { byFact } from "../category/proof";
import { Coq } from "../coq/coq";
import { type Diagram, openFaces } from "../diagram/diagram";
import { certificatesOf } from "../diagram/proofs";
import { type Result, start } from "../diagram/start";
import { Transaction } from "../diagram/transaction";
import { type CoqGoal, readGoal } from "../schedule/goal";
import type { Command, CommandOf, Span } from "../script/command";
import { ScriptError } from "../script/error";
import type { Watcher } from "../solver/problem";
import { showFace } from "./messages";
import { closeByFact } from "./prove";
import { openFace } from "./resolve";
import { pose } from "./solve";

type Run = (coq: Coq, diagram: Diagram, command: Command, watcher?: Watcher) => Promise<Result>;

interface Proved {
  readonly state: StateId;
  readonly plain?: PlainProof;
}

/** The goal may have variables of its own, so its steps run in a session of its own. */
async function proveBy(
  outer: Coq,
  goal: CoqGoal,
  block: readonly Command[],
  step: (coq: Coq, diagram: Diagram, command: Command) => Promise<Result>,
  number: number,
): Promise<Proved> {
  const refuse = (message: string, span?: Span): ScriptError =>
    new ScriptError(`block ${number}: ${message}`, span, { block: number });
  const link = outer.at({ goal: goal.id, reading: 0 });
  const call = await link.ask(ReadPaths, { snapshot: 0 });
  if (call.kind === "refusal") throw refuse(call.reason);
  const coq = new Coq(link, call.value, outer.wantsPlainForm ? { onConcluded: () => Promise.resolve() } : {});
  let result = await start(coq);
  for (const command of block) if (result.kind === "diagram") result = await step(coq, result.diagram, command);
  if (result.kind === "mistake") throw refuse(result.message, result.span);
  const { diagram } = result;
  const [[open], certificates] = [openFaces(diagram), certificatesOf(coq, diagram)];
  if (open) throw refuse(`it leaves open ${await showFace(new Transaction(coq, diagram), open)}.`);
  if (!("certificate" in certificates)) throw new Error("the goal of a block has several parts");
  const { snapshot } = diagram;
  const closed = await coq.ask(ClosePaths, { snapshot, ...certificates });
  if (closed.kind === "refusal") throw refuse(`Coq refuses the proof: ${closed.reason}`);
  if (closed.value.goals.length > 0) throw refuse("it leaves an unknown or a side condition.");
  const { state } = closed.value;
  if (!outer.wantsPlainForm) return { state };
  if (coq.withoutPlainForm) return { state, plain: { kind: "failed", message: coq.withoutPlainForm } };
  return {
    state,
    plain: await (await import("../plain/write")).writePlainProof(coq, snapshot, certificates.certificate),
  };
}

export async function proveInBlocks(
  transaction: Transaction,
  { face: ref, tactic, blocks = [] }: CommandOf<"prove">,
  run: Run,
  watcher?: Watcher,
): Promise<void> {
  const { coq } = transaction;
  const face = await openFace(transaction, ref);
  const { snapshot } = transaction.diagram;
  const failure = async (reason: string): Promise<ScriptError> =>
    new ScriptError(`the tactic does not prove ${await showFace(transaction, face)}: ${reason}`, tactic.span);
  const posed = await pose(transaction, face, []);
  const changed = await coq.askWhile(RunTactic, { snapshot, id: posed.id, tactic: tactic.text }, watcher);
  if (changed.kind === "refusal") throw await failure(changed.reason);

  let { state }: Closed = changed.value;
  let used = 0;
  const then: Tactics[] = [];
  for (const evar of changed.value.goals) {
    const goal = await readGoal(posed, state, evar);
    // Any other goal must be filled by the steps of a block.
    const block = goal?.form === "commutation" ? blocks[used++] : undefined;
    const step = (inner: Coq, diagram: Diagram, command: Command): Promise<Result> =>
      run(inner, diagram, command, watcher);
    const proved = goal && block && (await proveBy(coq, goal, block, step, used));
    state = proved?.state ?? state;
    if (proved?.plain?.kind === "failed") coq.withoutPlainForm = proved.plain.message;
    then.push(proved?.plain?.kind === "proof" ? proved.plain.tactics : null);
  }
  if (used !== blocks.length)
    throw await failure(`the number of equations that it leaves is ${used}, and that of blocks is ${blocks.length}.`);
  for (const evar of changed.value.goals)
    if (await readGoal(posed, state, evar))
      throw await failure("it leaves a goal that is no equation between morphisms.");

  const adopted = await coq.demand(Adopt, { snapshot, id: posed.id, state });
  if (coq.wantsPlainForm)
    coq.tactics.set(adopted.fact, (await import("../plain/layout")).asOneTactic({ tactic: tactic.text, then }));
  if (!(await closeByFact(transaction, face, adopted.snapshot, byFact(coq.terms, adopted.fact))))
    throw await failure("it proves another equation.");
}
