/** `solve` on a face that is a string diagram. */
import type { Proof } from "../../category/proof";
import { type Face, sidesOf } from "../../diagram/diagram";
import { awaited } from "../../diagram/proofs";
import type { OpenFace, Transaction } from "../../diagram/transaction";
import { once } from "../../once";
import type { CommandOf } from "../../script/command";
import { ScriptError } from "../../script/error";
import type { Problem } from "../../solver/problem";
import { explainFailure } from "../../strict/failure";
import { Cells } from "../../strict/script/cells";
import type { Move } from "../../strict/script/moves";
import { stripOf } from "../../strict/script/strip";
import { nearest } from "../../strict/search/difference";
import { Prover } from "../../strict/search/prover";
import type { Theory } from "../../strict/search/theory";
import { facesFor, lift, type Sources, sourcesFor } from "./sources";

/** How a search closed a face. */
export interface Strip extends Sources {
  readonly theory: Theory;
  readonly moves: () => readonly Move[];
}

const strips = new WeakMap<Proof, Strip>();

export const stripBehind = ({ work }: Face): Strip | undefined => work?.closing && strips.get(work.closing);

/** Closes the face, or says why not. It gives `"unstructured"` if the face has nothing for this search to go by. */
async function solveStrings(
  transaction: Transaction,
  face: OpenFace,
  command: CommandOf<"solve">,
  proceed?: Problem["proceed"],
): Promise<"closed" | "unstructured" | ScriptError> {
  const cells = Cells.of(transaction.coq);
  const { snapshot } = transaction.diagram;
  const goal = await cells.sides(snapshot, sidesOf(face));
  if (!goal) return "unstructured";
  const sources = await sourcesFor(transaction, command.using, face, facesFor(transaction, face));
  const { inquiry } = sources;
  if (!inquiry.isStructured) return "unstructured";
  inquiry.proceed = proceed;
  const theory = inquiry.theory("opened", "library");
  const prover = new Prover(theory, inquiry.effort);
  const search = prover.search(goal);
  const isDecided = theory.decider.equal(goal.left, goal.right);
  const proof = isDecided ? theory.decider.proof(goal.left, goal.right) : await prover.prove(search);
  if (proof) {
    const closing = await lift(transaction, proof, sources.faces, face);
    strips.set(closing, { ...sources, theory, moves: once(() => stripOf(cells, theory, search)) });
    transaction.close(face, closing);
    return "closed";
  }
  const difference = nearest(theory.decider, search);
  const why = await explainFailure((values) => cells.spell(snapshot, values), goal, difference);
  const missing = await cells.equation(snapshot, difference.core);
  return new ScriptError(`cannot solve the face ${face.name}.\n${why}`, command.face.span, { missing });
}

/**
 * Joins this search to that of paths, as `diagram solve` does. Paths also go first where the face could rest on one that
 * is still open, in a script of paths alone: its later lines may count on which faces that search uses.
 */
export async function solveEitherWay(
  transaction: Transaction,
  face: OpenFace,
  command: CommandOf<"solve">,
  onPaths: () => Promise<ScriptError | undefined>,
  proceed?: Problem["proceed"],
): Promise<ScriptError | undefined> {
  const { coq, diagram } = transaction;
  const isStructured = (await Cells.of(coq).structuredSides(diagram.snapshot, sidesOf(face))) !== undefined;
  const mayRest = facesFor(transaction, face).some((other) => awaited(diagram, other).length > 0);
  const goesFirst = isStructured && (diagram.usesStrings === true || !mayRest);
  let ofPaths = goesFirst ? undefined : await onPaths();
  if (!goesFirst && !ofPaths) return undefined;
  const ofStrings = await solveStrings(transaction, face, command, proceed);
  if (ofStrings === "closed") return undefined;
  ofPaths ??= await onPaths();
  return ofPaths && isStructured && ofStrings !== "unstructured" ? ofStrings : ofPaths;
}
