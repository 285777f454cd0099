/** Proves that two given paths are equal, from the equations that a command names. */
import { type Pair, Unify } from "../../protocol/coq";
import type { Rule } from "../../protocol/rules";
import type { Equation, FactId, Path } from "../../protocol/terms";
import { samePath } from "../category/path";
import { byFact, chain, type Proof } from "../category/proof";
import type { Terms } from "../category/terms";
import type { Face, FaceId } from "../diagram/diagram";
import type { Transaction } from "../diagram/transaction";
import { subproofs, independentOf, isOfAnotherPart, pendingKeys } from "../diagram/proofs";
import { advance } from "../diagram/substitution";
import type { Ref } from "../script/command";
import { didYouMean, shown } from "../script/nearest";
import { ScriptError } from "../script/error";
import { directly } from "../solver/directly";
import type { Resources } from "../solver/problem";
import { aNoun, namesOf, unreadable } from "./messages";
import { readStatements } from "./read";
import { face, variable } from "./resolve";

/** What `by` or `using` names. */
export interface Equations {
  readonly faces: readonly FaceId[];
  /** Coq terms without quantifiers, which may have premises. */
  readonly facts: readonly FactId[];
  readonly rules: readonly Rule[];
  /** The Coq text of those facts and rules. */
  readonly texts: readonly string[];
}

export function circular(used: Face, target: Face, ref?: Ref): ScriptError {
  const message =
    used.id === target.id
      ? `the face ${target.name} cannot be used to prove itself.`
      : `${shown(ref?.text ?? used.name)} rests on the face ${target.name}, so it cannot be used to prove it.`;
  return new ScriptError(message, ref?.span);
}

/** A bare name that is no face's is read as a lemma. None of the faces may rest on the target. */
export async function equations(transaction: Transaction, refs: readonly Ref[], target?: Face): Promise<Equations> {
  const found = { faces: [] as FaceId[], facts: [] as FactId[], rules: [] as Rule[], texts: [] as string[] };
  const take = (used: Face, ref: Ref): void => {
    if (target && isOfAnotherPart(transaction.diagram, target.id, used.proof))
      throw new ScriptError(`${shown(ref.text)} belongs to another part of the goal than ${target.name}.`, ref.span);
    if (target && !independentOf(transaction.diagram, target.id)(used.proof)) throw circular(used, target, ref);
    transaction.involveFace(used);
    found.faces.push(used.id);
  };
  for (const ref of refs) {
    const byName = transaction.diagram.names.get(ref.text);
    // The name of a conjunction goes to its first face, but stands here for all its equations.
    const hypothesis = byName?.sort === "face" && transaction.face(byName.id).origin === "context";
    const local = ref.kind === "name" && !hypothesis ? byName : variable(transaction, ref.text);
    const answer = local?.sort === "face" ? undefined : await readStatements(transaction, ref.text);
    if (answer?.kind === "answer") {
      found.texts.push(ref.text);
      found.rules.push(...answer.value.rules);
      found.facts.push(...answer.value.facts);
    } else if (byName?.sort === "face") take(transaction.face(byName.id), ref);
    else if (byName)
      throw new ScriptError(`${shown(ref.text)} is ${aNoun(byName.sort)}, and not an equation.`, ref.span);
    else take(await faceOrRefusal(transaction, ref, answer?.reason ?? ""), ref);
  }
  return found;
}

/** What is no proof may still be the statement of a face. */
async function faceOrRefusal(transaction: Transaction, ref: Ref, reason: string): Promise<Face> {
  const offer = didYouMean(ref.text, [
    ...namesOf(transaction, "face"),
    ...transaction.coq.call.context.rules.map((r) => r.name),
  ]);
  if (ref.kind === "name") throw new ScriptError(`no face or lemma is named ${shown(ref.text)}.${offer}`, ref.span);
  if (ref.text.includes("=")) return face(transaction, ref);
  throw new ScriptError(unreadable(ref, reason) + offer, ref.span);
}

/** Those of the equations that need neither arguments nor premises. */
export function knownIn(transaction: Transaction, { faces, facts }: Equations): Proof[] {
  const unconditional = facts.filter((fact) => transaction.terms.fact(fact).premises.length === 0);
  return [
    ...faces.map((id) => transaction.face(id).proof),
    ...unconditional.map((fact) => byFact(transaction.terms, fact)),
  ];
}

type Named = Pick<Equations, "facts" | "rules">;

function resourcesOf({ diagram: { snapshot } }: Transaction, known: readonly Proof[], named?: Named): Resources {
  return { snapshot, known, facts: named?.facts, using: named?.rules ?? [], hypotheses: [], library: "none" };
}

/** One use of one of the equations, by unification alone. Premises that are left to prove are pending, under negative keys. */
export async function inOneStep(
  transaction: Transaction,
  equation: Equation,
  known: readonly Proof[],
  named?: Named,
): Promise<Proof | undefined> {
  if (samePath(equation.left, equation.right)) return chain(equation.left, []);
  // This is most rewrites, and needs nothing of Coq and none of the solver's code.
  for (const proof of known) {
    const direct = directly(transaction.terms, equation, proof);
    if (direct) return direct;
  }
  const { proveStep } = await import("../solver/step");
  return proveStep(transaction.coq, equation, resourcesOf(transaction, known, named));
}

/** False if a premise is open while a named equation is unused: that one may be there to prove it in several steps. */
export function isFinal(terms: Terms, step: Proof, known: readonly Proof[], named?: Named): boolean {
  if (!pendingKeys(step).some((key) => key < 0)) return true;
  const parts = subproofs(step);
  const nameOf = (proof: Proof): string | undefined =>
    proof.kind === "fact" ? terms.fact(proof.fact).name : undefined;
  const used = new Set([...parts].map(nameOf));
  return (
    known.every((proof) => parts.has(proof) || used.has(nameOf(proof) ?? "")) &&
    (named?.rules ?? []).every(({ name }) => used.has(name))
  );
}

/** As `inOneStep`, or else by a bounded search among those equations, for a line that takes several steps. */
export async function establish(
  transaction: Transaction,
  equation: Equation,
  known: readonly Proof[],
  named?: Named,
): Promise<Proof | undefined> {
  const step = await inOneStep(transaction, equation, known, named);
  if (step && isFinal(transaction.terms, step, known, named)) return step;
  const { justify } = await import("../solver/justify");
  const resources = resourcesOf(transaction, known, named);
  const searched = (await justify(transaction.coq, equation, resources))?.proof ?? step;
  if (searched) return searched;
  const { LinearSearch } = await import("../linear/solve");
  const solution = await new LinearSearch(transaction.coq, { ...resources, goal: equation }).run(100);
  return solution?.kind === "proved" ? solution.proof : undefined;
}

/** The ways in which two equations may be the same: as they stand, or with one of them turned round. */
export function alignments(a: Equation, b: Equation): Pair[][] {
  const pairs = (left: Path, right: Path): Pair[] => [{ paths: [a.left, left] }, { paths: [a.right, right] }];
  return [pairs(b.left, b.right), pairs(b.right, b.left)];
}

/** Carries the transaction into a snapshot where the first of these that can be is unified. Else gives Coq's reason. */
export async function unify(
  transaction: Transaction,
  alternatives: readonly (readonly Pair[])[],
): Promise<string | undefined> {
  let reason: string | undefined;
  for (const pairs of alternatives) {
    const answer = await transaction.coq.ask(Unify, { snapshot: transaction.diagram.snapshot, pairs });
    if (answer.kind === "answer") {
      await advance(transaction, answer.value.snapshot);
      return undefined;
    }
    reason ??= answer.reason;
  }
  return reason ?? "";
}
