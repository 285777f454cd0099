/** `solve`: closing a face by the solver. */
import { Owed } from "../../protocol/coq";
import { Adopt, Pose } from "../../protocol/goals";
import { certify } from "../category/certificate";
import { samePath } from "../category/path";
import { byFact, chain, type Proof } from "../category/proof";
import type { Face, FaceId } from "../diagram/diagram";
import { foreignTo, hypothesesFor, isAsCoqHasIt, isUntouchedGoal, sidesOfGoal } from "../diagram/parts";
import { awaited, independentOf, withPremises } from "../diagram/proofs";
import type { OpenFace, Transaction } from "../diagram/transaction";
import { type CoqGoal, goalOf } from "../schedule/goal";
import type { Progress, ProofTree } from "../schedule/outcome";
import type { PathReading, Readings } from "../schedule/reading";
import { Searches } from "../schedule/searches";
import { solve } from "../schedule/solver";
import { PATH_SEARCHES } from "../schedule/plans";
import type { CommandOf } from "../script/command";
import { ScriptError } from "../script/error";
import { explainFailure } from "../solver/failure";
import type { Watcher } from "../solver/problem";
import { addChild } from "./children";
import { type Equations, equations, knownIn } from "./equations";
import { closeByFact } from "./prove";
import { face as faceNamed, mustBeOpen } from "./resolve";

/** What a search reports once it has closed the face itself. */
const CLOSED: Progress = { kind: "progress", state: 0, derivation: { kind: "solved" } };

/**
 * In Coq's measure of work. A script's session holds the whole context, so its searches cost more than the tactic's, and
 * may leave too little for the later stages. A failure that has cost this much is tried again just as the tactic tries it.
 */
const COSTLY = 250_000;

const adopted = new WeakMap<Proof, Adopted>();

/** The proof of a face that `solve` has closed by changing its goal, which is no chain of rewrites of its paths. */
export interface Adopted {
  readonly derivation: ProofTree;
  /** If the goal asked for an arrow: its face, in the diagram before the line. */
  readonly of?: FaceId;
}

export const adoptedFor = ({ work }: Face): Adopted | undefined => work?.closing && adopted.get(work.closing);

export async function solveFace(
  transaction: Transaction,
  command: CommandOf<"solve">,
  watcher?: Watcher,
): Promise<void> {
  const target = await faceNamed(transaction, command.face);
  // A face that has its whole proof is as solved as it can be.
  if (awaited(transaction.diagram, target).length === 0) return;
  const named = await equations(transaction, command.using, mustBeOpen(transaction, target, command.face));
  const face = mustBeOpen(transaction, target);
  if (face.wanted) return solveWanted(transaction, face, command, named, watcher);
  const { left, right } = face.work.remaining;
  if (samePath(left, right)) return transaction.close(face, chain(left, []));
  const paths = pathsOf(transaction, face, named, command.longest);
  if (command.longest !== undefined) return solveWithin(transaction, face, command, paths, watcher);

  const { coq } = transaction;
  const goal = await pose(transaction, face, named.texts);
  const strings = coq.call.updates.tensors ? await import("./strings/solve") : undefined;
  // The face's own searches know the script's other faces too. All later stages work on the goal that it states.
  const readings: Readings = {
    paths: async (rules, number) =>
      number > 0 ? goal.readings.paths(rules, number) : { kind: "answer", value: paths },
    cells: async (rules) => {
      if (goal.isDisplayed && goal.structure === "none") return goal.readings.cells(rules);
      const own = await strings?.cellsOf(transaction, face, command, CLOSED, watcher);
      if (!goal.isDisplayed) return own;
      // The squares of a double category are cells only in a session of their own.
      return own?.isStructured ? { ...own, narrows: false } : goal.readings.cells(rules);
    },
    prefersPaths: strings?.mayRestOnOpenFace(transaction, face) === true,
    hasFaces: strings?.hasFaces(transaction, face) === true,
  };
  const { effort } = coq.call;
  const hasNamed = command.using.length > 0;
  const options = { role: "required", effort, hasNamed, library: "all", watcher, isWorded: coq.wordsChanges } as const;
  const before = coq.work.total;
  const result = await solve(goal, { ...options, readings });
  if (result.kind === "failure" && isAsCoqHasIt(face) && coq.work.total - before > COSTLY) {
    const afresh = await pose(transaction, face, named.texts);
    const second = await solve(afresh, options);
    if (second.kind === "progress") return adopt(transaction, face, afresh, second);
  }
  if (result.kind === "failure") {
    const { message, missing } = result;
    throw new ScriptError(`cannot solve the face ${face.name}.\n${message}`, command.face.span, missing && { missing });
  }
  if (result !== CLOSED) await adopt(transaction, face, goal, result);
}

/** The script goes on with the other goals. The equations of the arrows that were found stay in the picture. */
async function solveWanted(
  transaction: Transaction,
  face: OpenFace,
  command: CommandOf<"solve">,
  { texts }: Equations,
  watcher?: Watcher,
): Promise<void> {
  const [{ coq }, { Handover }] = [transaction, await import("./chase/handover")];
  const handover = await Handover.of(transaction, face, texts);
  const options = { effort: coq.call.effort, hasNamed: texts.length > 0, watcher };
  const result = await solve(handover.goal, { ...options, role: "required", library: "all" });
  if (result.kind === "failure")
    throw new ScriptError(`cannot solve the face ${face.name}.\n${result.message}`, command.face.span);
  await handover.resume(result);
  for (const { isOnlyShown, work } of transaction.diagram.faces)
    if (isOnlyShown && work?.closing) adopted.set(work.closing, { derivation: result.derivation, of: face.id });
}

/** `solve N`, which keeps to paths of at most that many arrows. */
async function solveWithin(
  { coq }: Transaction,
  face: OpenFace,
  { longest = Infinity, face: { span } }: CommandOf<"solve">,
  paths: PathReading,
  watcher?: Watcher,
): Promise<void> {
  const subject = `cannot solve the face ${face.name} on paths of at most ${longest} arrows`;
  const { left, right } = face.work.remaining;
  const length = Math.max(left.arrows.length, right.arrows.length);
  if (length > longest) throw new ScriptError(`${subject}: one of its sides has ${length}.`, span);
  const searches = Searches.ofPaths(paths, watcher);
  if (await searches.prove(PATH_SEARCHES, coq.call.effort)) return;
  const { message, missing } = await searches.explain(coq.call.effort, true);
  throw new ScriptError(`${subject}.\n${message}`, span, missing && { missing });
}

function pathsOf(transaction: Transaction, face: OpenFace, named: Equations, longest?: number): PathReading {
  const { coq, diagram } = transaction;
  const { snapshot } = diagram;
  const context = hypothesesFor(coq, diagram, face);
  const isIndependent = independentOf(diagram, face.id);
  const isUndeclared = (proof: Proof): boolean =>
    proof.kind === "fact" && coq.call.undeclared.includes(coq.terms.fact(proof.fact).name ?? "");
  const faces = [...diagram.faces].sort((a, b) => Number(a.status === "open") - Number(b.status === "open"));
  const proofs = faces.map(({ proof }) => proof).filter((proof) => isIndependent(proof) && !isUndeclared(proof));
  return {
    coq,
    problem: {
      snapshot,
      goal: face.work.remaining,
      sides: isUntouchedGoal(face) ? sidesOfGoal(coq, face) : undefined,
      known: [...knownIn(transaction, named), ...proofs],
      facts: [...named.facts, ...context.facts.filter((fact) => coq.terms.fact(fact).premises.length > 0)],
      named: named.facts,
      hypotheses: context.rules,
      using: named.rules,
      library: "all",
      longest,
    },
    close: async (solution) => {
      if (solution.kind === "stuck") return { kind: "refusal", reason: "No proof was found." };
      const refusal = await refusalOf(transaction, face, solution.proof);
      if (refusal !== undefined) return { kind: "refusal", reason: refusal };
      transaction.close(
        face,
        withPremises(solution.proof, (premise) => addChild(transaction, face, premise).proof),
      );
      return { kind: "answer", value: CLOSED };
    },
    explain: async (stuck, effort) => ({
      message: await explainFailure(coq, snapshot, stuck, effort),
      missing: stuck.missing,
    }),
  };
}

/**
 * Why Coq would refuse this proof of the goal. Paths take the laws for granted, which a category that is still being
 * defined does not have. A later stage may then prove the goal in another way.
 */
async function refusalOf({ coq, diagram }: Transaction, face: OpenFace, proof: Proof): Promise<string | undefined> {
  if (diagram.snapshot !== 0 || !isUntouchedGoal(face)) return undefined;
  const certificate = certify(coq.terms, sidesOfGoal(coq, face), proof);
  const parts = diagram.parts.map((_, part) => (part === face.part ? certificate : null));
  const answer = await coq.ask(Owed, { snapshot: 0, ...(parts.length > 0 ? { parts } : { certificate }) });
  return answer.kind === "refusal" ? answer.reason : undefined;
}

export async function pose({ coq, diagram }: Transaction, face: OpenFace, texts: readonly string[]): Promise<CoqGoal> {
  const statement = isAsCoqHasIt(face) ? { part: face.part ?? 0 } : face.work.remaining;
  const foreign = foreignTo(diagram, face);
  return goalOf(coq, await coq.demand(Pose, { snapshot: diagram.snapshot, statement, using: texts, foreign }));
}

/** Closes the face by the proof that its goal has been given. */
async function adopt(
  transaction: Transaction,
  face: OpenFace,
  { id }: CoqGoal,
  { state, derivation }: Progress,
): Promise<void> {
  const { coq, diagram } = transaction;
  const { snapshot, fact } = await coq.demand(Adopt, { snapshot: diagram.snapshot, id, state });
  if (coq.wantsPlainForm) {
    const [{ plainProofOf }, { asOneTactic }] = [await import("../schedule/plain"), await import("../plain/layout")];
    const plain = await plainProofOf(derivation);
    if (plain.kind === "proof") coq.tactics.set(fact, asOneTactic(plain.tactics));
    else coq.withoutPlainForm = plain.message;
  }
  if (!(await closeByFact(transaction, face, snapshot, byFact(coq.terms, fact))))
    throw new Error("the solver has proved another equation than the face");
  const closing = transaction.face(face.id).work?.closing;
  if (closing) adopted.set(closing, { derivation });
}
