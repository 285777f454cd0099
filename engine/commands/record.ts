/** What a recorded `rewrite` or `state` must name, so that it replays with no search. */
import { Describe } from "../../protocol/coq";
import type { Equation } from "../../protocol/terms";
import type { Proof } from "../category/proof";
import type { Coq } from "../coq/coq";
import type { Diagram } from "../diagram/diagram";
import { subproofs } from "../diagram/proofs";
import { Transaction } from "../diagram/transaction";
import { type Ref, term } from "../script/command";
import { ScriptError } from "../script/error";
import { equations, establish, inOneStep, isFinal, knownIn } from "./equations";

/**
 * `by` itself, if unification finds the step from it. Otherwise `by` with each lemma replaced by the
 * instance that proves the step, arguments and all. `proof` is the step's, if it is at hand.
 */
export async function replayable(
  coq: Coq,
  diagram: Diagram,
  equation: Equation,
  by: readonly Ref[],
  proof?: Proof,
): Promise<readonly Ref[]> {
  const attempt = async (refs: readonly Ref[], prove: typeof establish): Promise<Proof | undefined> => {
    const transaction = new Transaction(coq, diagram);
    try {
      const named = await equations(transaction, refs);
      const known = knownIn(transaction, named);
      const step = await prove(transaction, equation, known, named);
      return step && (prove === establish || isFinal(coq.terms, step, known, named)) ? step : undefined;
    } catch (error) {
      if (error instanceof ScriptError) return undefined;
      throw error;
    }
  };
  if (await attempt(by, inOneStep)) return by;
  const step = proof ?? (await attempt(by, establish));
  if (!step) return by;
  const facts = [...subproofs(step)].flatMap((part) => (part.kind === "fact" ? [part.fact] : []));
  const instances: Ref[] = [];
  for (const ref of by) {
    const subjects = facts.filter((fact) => coq.terms.fact(fact).name === ref.text).map((fact) => ({ fact }));
    const texts = await coq.demand(Describe, { snapshot: diagram.snapshot, subjects, detail: "exact" });
    instances.push(...(texts.length === 0 ? [ref] : [...new Set(texts.map(({ text }) => text))].map(term)));
  }
  return (await attempt(instances, inOneStep)) ? instances : by;
}
