/** `solve` and `prove`: closing a face by search, or by a Coq tactic. */
import { Prove } from "../../protocol/coq";
import type { Equation } from "../../protocol/terms";
import { samePath } from "../category/path";
import { byFact, chain } from "../category/proof";
import type { OpenFace, Transaction } from "../diagram/transaction";
import { hypothesesFor, sidesOfGoal } from "../diagram/parts";
import { awaited, independentOf, withPremises } from "../diagram/proofs";
import { advance, thingsOn, Substitution } from "../diagram/substitution";
import type { CommandOf } from "../script/command";
import { ScriptError } from "../script/error";
import { addChild } from "./children";
import { showFace } from "./messages";
import { type Equations, equations, knownIn } from "./equations";
import { closeBy } from "./merge";
import { face as faceNamed, mustBeOpen, openFace } from "./resolve";

/** Hears what share of its bound a search has spent. By answering false it ends the search, or a tactic. */
export type Watcher = (share?: number) => boolean;

export async function solveFace(
  transaction: Transaction,
  command: CommandOf<"solve">,
  proceed?: Watcher,
): Promise<void> {
  const target = await faceNamed(transaction, command.face);
  // A face that has its whole proof is as solved as it can be.
  if (awaited(transaction.diagram, target).length === 0) return;
  const named = await equations(transaction, command.using, mustBeOpen(transaction, target, command.face));
  const face = mustBeOpen(transaction, target);
  const goal = face.work.remaining;
  if (samePath(goal.left, goal.right)) return transaction.close(face, chain(goal.left, []));
  const onPaths = (): Promise<ScriptError | undefined> => solvePaths(transaction, face, command, named, proceed);
  const failure =
    command.longest === undefined && transaction.coq.call.news.tensors
      ? await (await import("./strings/solve")).solveEitherWay(transaction, face, command, onPaths, proceed)
      : await onPaths();
  if (failure) throw failure;
}

/** Closes the face, or says why not. */
async function solvePaths(
  transaction: Transaction,
  face: OpenFace,
  command: CommandOf<"solve">,
  named: Equations,
  proceed?: Watcher,
): Promise<ScriptError | undefined> {
  const goal = face.work.remaining;
  const bound = command.longest === undefined ? "" : ` on paths of at most ${command.longest} arrows`;
  const stuck = (why: string, missing?: Equation): ScriptError =>
    new ScriptError(`cannot solve the face ${face.name}${bound}${why}`, command.face.span, missing && { missing });
  const length = Math.max(goal.left.arrows.length, goal.right.arrows.length);
  if (length > (command.longest ?? Infinity)) return stuck(`: one of its sides has ${length}.`);

  const { coq, diagram } = transaction;
  const { snapshot } = diagram;
  const context = hypothesesFor(coq, diagram, face);
  const usable = independentOf(diagram, face.id);
  const proofs = [...diagram.faces].sort((a, b) => Number(a.status === "open") - Number(b.status === "open"));
  const { solveWithSums } = await import("../linear/solve");
  const solution = await solveWithSums(coq, {
    snapshot,
    goal,
    sides:
      face.origin === "goal" && face.work.left.isEmpty() && face.work.right.isEmpty()
        ? sidesOfGoal(coq, face)
        : undefined,
    known: [...knownIn(transaction, named), ...proofs.map(({ proof }) => proof).filter(usable)],
    facts: [...named.facts, ...context.facts.filter((fact) => coq.terms.fact(fact).premises.length > 0)],
    named: named.facts,
    hypotheses: context.rules,
    using: named.rules,
    library: "all",
    longest: command.longest,
    proceed,
  });
  if (solution.kind === "proved") {
    transaction.close(
      face,
      withPremises(solution.proof, (premise) => addChild(transaction, face, premise).proof),
    );
    return undefined;
  }
  const { explainFailure } = await import("../solver/failure");
  return stuck(`.\n${await explainFailure(coq, snapshot, solution)}`, solution.missing);
}

export async function prove(
  transaction: Transaction,
  { face: ref, tactic }: CommandOf<"prove">,
  proceed?: Watcher,
): Promise<void> {
  const face = await openFace(transaction, ref);
  const { coq, terms } = transaction;
  const since = transaction.diagram.snapshot;
  const answer = await coq.askWhile(Prove, { snapshot: since, ...face.work.remaining, tactic: tactic.text }, proceed);
  const failure = async (reason: string): Promise<ScriptError> =>
    new ScriptError(`the tactic does not prove ${await showFace(transaction, face)}: ${reason}`, tactic.span);
  if (answer.kind === "refusal") throw await failure(answer.reason);
  const { snapshot, fact } = answer.value;
  coq.tactics.set(fact, tactic.text);
  const proof = byFact(terms, fact);
  await advance(transaction, snapshot);
  const substitution =
    snapshot === since ? undefined : await Substitution.of(coq, snapshot, thingsOn([proof.left, proof.right]));
  if (!(await closeBy(transaction, face, substitution?.forward(proof) ?? proof)))
    throw await failure("it proves another equation.");
}
