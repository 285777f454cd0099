/** Proves that two given paths are equal, from the equations that a command names. */
import { type Pair, Unify } from "../../protocol/coq";
import type { Rule } from "../../protocol/rules";
import type { Equation, FactId, Path } from "../../protocol/terms";
import { occurrences, samePath, splice } from "../category/path";
import { byFact, chain, oriented, type Proof } from "../category/proof";
import type { Terms } from "../category/terms";
import type { Face, FaceId } from "../diagram/diagram";
import type { Transaction } from "../diagram/transaction";
import { fitted, independentOf } from "../diagram/proofs";
import { advance } from "../diagram/substitution";
import type { Ref } from "../script/command";
import { didYouMean, shown } from "../script/nearest";
import { ScriptError } from "../script/error";
import { aNoun, namesOf, unreadable } from "./messages";
import { readStatements } from "./read";
import { face, variable } from "./resolve";

/** What `by` or `using` names. */
export interface Equations {
  readonly faces: readonly FaceId[];
  /** Coq terms without quantifiers, which may have premises. */
  readonly facts: readonly FactId[];
  readonly rules: readonly Rule[];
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
  const found = { faces: [] as FaceId[], facts: [] as FactId[], rules: [] as Rule[] };
  const take = (used: Face, ref: Ref): void => {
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
  const plain = facts.filter((fact) => transaction.terms.fact(fact).premises.length === 0);
  return [...faces.map((id) => transaction.face(id).proof), ...plain.map((fact) => byFact(transaction.terms, fact))];
}

/** One use of one proof, somewhere along the left path. This is most rewrites, and needs nothing of Coq. */
function directly(terms: Terms, equation: Equation, by: Proof): Proof | undefined {
  const whole = fitted(by, equation);
  if (whole) return whole;
  for (const reversed of [false, true]) {
    const { left, right } = oriented({ by, reversed });
    if (equation.left.arrows.length - left.arrows.length !== equation.right.arrows.length - right.arrows.length)
      continue;
    const fits = (at: number): boolean =>
      samePath(splice(equation.left, at, left.arrows.length, right), equation.right);
    const at = occurrences(terms, equation.left, left).find(fits);
    if (at !== undefined) return chain(equation.left, [{ at, by, reversed }]);
  }
  return undefined;
}

/** Premises that are left to prove are pending, under negative keys. */
export async function establish(
  { coq, terms, diagram: { snapshot } }: Transaction,
  equation: Equation,
  known: readonly Proof[],
  named?: Pick<Equations, "facts" | "rules">,
): Promise<Proof | undefined> {
  if (samePath(equation.left, equation.right)) return chain(equation.left, []);
  for (const proof of known) {
    const direct = directly(terms, equation, proof);
    if (direct) return direct;
  }
  const { justify } = await import("../solver/justify");
  return (
    await justify(coq, equation, {
      snapshot,
      known,
      facts: named?.facts,
      using: named?.rules ?? [],
      hypotheses: [],
      library: "none",
    })
  )?.proof;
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
