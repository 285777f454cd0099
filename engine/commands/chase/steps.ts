/** `obtain`, `lift`, `assert` and `give`: the commands that make one step of a chase. */
import type { Move } from "../../../protocol/chase";
import type { Changed, Evar } from "../../../protocol/goals";
import type { Path } from "../../../protocol/terms";
import { samePath } from "../../category/path";
import { chain, type Proof } from "../../category/proof";
import { entry } from "../../category/terms";
import { Refusal } from "../../coq/link";
import { type Face, sessionOf } from "../../diagram/diagram";
import { fitted, independentOf, withPremises } from "../../diagram/proofs";
import { type OpenFace, Transaction } from "../../diagram/transaction";
import { derivationOf } from "../../schedule/chase";
import { type CoqGoal, readGoal } from "../../schedule/goal";
import { goalsLeft, type Progress, type ProofTree } from "../../schedule/outcome";
import { solve } from "../../schedule/solver";
import type { CommandOf, PathRef, Ref } from "../../script/command";
import { ScriptError } from "../../script/error";
import { shown } from "../../script/nearest";
import { addChild } from "../children";
import { spanOf, textOf } from "../messages";
import { asOpen, mustBeOpen, openFace, path, showNode } from "../resolve";
import { justified, parallelTo } from "../rewrite";
import { Handover } from "./handover";
import { chasedFace } from "./lines";
import { Moves } from "./moves";

type Step = CommandOf<"obtain" | "lift" | "assert" | "give">;

export async function chaseStep(transaction: Transaction, command: Step): Promise<void> {
  if (!transaction.coq.call.targets) throw new ScriptError(`"${command.kind}" cannot stand in a block.`);
  const chased = command.face ? undefined : chasedFace(transaction.diagram);
  const face = chased ? mustBeOpen(transaction, chased) : await openFace(transaction, command.face);
  const handover = await Handover.of(transaction, face);
  const changed = await make(transaction, face, await Moves.of(handover.goal), command);
  const progress = await opened(handover.goal, changed, command.kind === "give");
  const goals = await handover.resume(progress);

  const { diagram } = transaction;
  const next = new Transaction(sessionOf(transaction.coq, diagram), diagram);
  const isPremise = (evar: Evar): boolean => changed.goals.slice(0, -1).some((goal) => goal.evar === evar);
  for (const [part, evar] of goals.entries()) {
    const left = asOpen(next.face(diagram.goal + part));
    if (left && !left.wanted && evar !== undefined && goalsLeft(progress.derivation).includes(evar))
      await closeIfKnown(next, left, "by" in command && isPremise(evar) ? command.by : []);
  }
  transaction.diagram = next.diagram;
}

async function make(transaction: Transaction, face: OpenFace, moves: Moves, command: Step): Promise<Changed> {
  try {
    return await moves.make(await moveOf(transaction, face, moves, command));
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const [subject, span] = command.kind === "obtain" ? [shown(command.term.text), command.term.span] : ["that"];
    throw new ScriptError(`cannot ${command.kind} ${subject}: ${error.message}`, span);
  }
}

async function moveOf(transaction: Transaction, face: OpenFace, moves: Moves, command: Step): Promise<Move> {
  const carried = (ours: Path): Promise<Path> => moves.path(transaction.coq, transaction.diagram, ours);
  if (command.kind === "give") {
    const arrows: Path[] = [];
    for (const ours of await given(transaction, face, command.arrows)) arrows.push(await carried(ours));
    return { kind: "give", arrows };
  }
  const names = command.as.map(({ text }) => text);
  switch (command.kind) {
    case "obtain":
      return { ...(await moves.written(command.term.text)).move, names };
    case "assert": {
      const { left, right } = await parallelTo(transaction, await path(transaction, command.left), command.right);
      return { kind: "assert", left: await carried(left), right: await carried(right), names };
    }
    case "lift": {
      const arrow = await path(transaction, command.arrow);
      const along = await path(transaction, command.along);
      const [first, second] = [shown(textOf(command.arrow)), shown(textOf(command.along))];
      if (arrow.target !== along.target) {
        const [one, other] = [await showNode(transaction, arrow.target), await showNode(transaction, along.target)];
        throw new ScriptError(`${first} ends at ${one}, and ${second} at ${other}.`, spanOf(command.along));
      }
      const found = await moves.lift(await carried(arrow), await carried(along));
      if (found) return { ...found.move, names };
      const message = `no hypothesis makes ${second} an epi of an abelian category, a kernel, or the first arrow of an exact pair.`;
      throw new ScriptError(message, spanOf(command.along));
    }
  }
}

async function given(transaction: Transaction, { name, wanted }: Face, refs: readonly PathRef[]): Promise<Path[]> {
  if (!wanted) throw new ScriptError(`the face ${name} is an equation, and asks for no arrow.`);
  if (refs.length !== wanted.length)
    throw new ScriptError(
      `the goal asks for ${wanted.length === 1 ? "one arrow" : `${wanted.length} arrows`}, and not ${refs.length}.`,
    );
  const paths: Path[] = [];
  for (const [i, ref] of refs.entries()) {
    const { right } = await parallelTo(transaction, transaction.terms.path(entry(wanted, i)), ref);
    if (right.arrows.some((arrow) => wanted.includes(arrow)))
      throw new ScriptError("an arrow cannot be given in terms of itself.", spanOf(ref));
    paths.push(right);
  }
  return paths;
}

/** Opens the goals that a move has left, as a script's goal is opened. A side condition is proved, if it can be. */
async function opened(parent: CoqGoal, changed: Changed, isLast: boolean): Promise<Progress> {
  let { state } = changed;
  const parts: ProofTree[] = [];
  for (const [i, { evar, isLaw }] of changed.goals.entries()) {
    const goal = await readGoal(parent, state, evar);
    const isCondition = !isLaw && (isLast || i < changed.goals.length - 1);
    let part: ProofTree = goal ? { kind: "open", evar } : { kind: "solved" };
    for (const role of isCondition ? (["condition", "script"] as const) : (["script"] as const)) {
      const result = goal && (await solve(goal, { role, effort: 100, hasNamed: false, library: "all" }));
      if (result?.kind !== "progress") continue;
      ({ state, derivation: part } = result);
      break;
    }
    parts.push(part);
  }
  return { kind: "progress", state, derivation: derivationOf(parent, changed, parts) };
}

/** Closes the face by these equations or, if there are none, by a hypothesis that states it. */
async function closeIfKnown(transaction: Transaction, face: OpenFace, by: readonly Ref[]): Promise<void> {
  const known = (): Proof | undefined =>
    transaction
      .facesStating(face)
      .filter(({ status, proof }) => status === "known" && independentOf(transaction.diagram, face.id)(proof))
      .map(({ proof }) => fitted(proof, face))[0];
  const proof = samePath(face.left, face.right)
    ? chain(face.left, [])
    : (known() ?? (by.length > 0 ? await justified(transaction, face.work.remaining, by, face) : undefined));
  if (proof)
    transaction.close(
      mustBeOpen(transaction, face),
      withPremises(proof, (premise) => addChild(transaction, face, premise).proof),
    );
}
