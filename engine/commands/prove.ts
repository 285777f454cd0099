/** `prove`: closing a face by a Coq tactic. */
import { Prove } from "../../protocol/coq";
import type { Snapshot } from "../../protocol/terms";
import { byFact, type Proof } from "../category/proof";
import { isAsCoqHasIt } from "../diagram/parts";
import { advance, thingsOn, Substitution } from "../diagram/substitution";
import type { OpenFace, Transaction } from "../diagram/transaction";
import type { CommandOf } from "../script/command";
import { ScriptError } from "../script/error";
import type { Watcher } from "../solver/problem";
import { closeBy } from "./merge";
import { showFace } from "./messages";
import { openFace } from "./resolve";

export async function prove(
  transaction: Transaction,
  { face: ref, tactic }: CommandOf<"prove">,
  proceed?: Watcher,
): Promise<void> {
  const face = await openFace(transaction, ref);
  const { coq, terms } = transaction;
  const since = transaction.diagram.snapshot;
  const part = isAsCoqHasIt(face) ? (face.part ?? 0) : undefined;
  const question = { snapshot: since, ...face.work.remaining, tactic: tactic.text, part };
  const answer = await coq.askWhile(Prove, question, proceed);
  const failure = async (reason: string): Promise<ScriptError> =>
    new ScriptError(`the tactic does not prove ${await showFace(transaction, face)}: ${reason}`, tactic.span);
  if (answer.kind === "refusal") throw await failure(answer.reason);
  const { snapshot, fact } = answer.value;
  coq.tactics.set(fact, tactic.text);
  if (!(await closeByFact(transaction, face, snapshot, byFact(terms, fact))))
    throw await failure("it proves another equation.");
}

/** Takes a proof that Coq has made in this snapshot, where it may have filled evars. False if it is not one of the face. */
export async function closeByFact(
  transaction: Transaction,
  face: OpenFace,
  snapshot: Snapshot,
  proof: Proof,
): Promise<boolean> {
  const isSame = snapshot === transaction.diagram.snapshot;
  await advance(transaction, snapshot);
  const substitution = isSame
    ? undefined
    : await Substitution.of(transaction.coq, snapshot, thingsOn([proof.left, proof.right]));
  return closeBy(transaction, face, substitution?.forward(proof) ?? proof);
}
