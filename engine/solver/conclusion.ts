/** Backward steps for a person to choose from: a rule concludes the goal, and its premises become the new goals. */
import type { Rule } from "../../protocol/rules";
import type { Equation, Snapshot } from "../../protocol/terms";
import { difference, sidesKey } from "../category/path";
import type { Proof } from "../category/proof";
import { subproofs } from "../diagram/proofs";
import { justify } from "./justify";
import type { Oracle, Suggestion } from "./problem";
import { proveStep } from "./step";

/**
 * Concludes the goal or else the part in which its sides differ, which starts at position `at`. A step
 * is no progress if a premise is the goal again, or one of the `ancestors`: the goals that led to this one.
 */
export async function conclusionBy(
  coq: Oracle,
  snapshot: Snapshot,
  rule: Rule,
  goal: Equation,
  ancestors: readonly Equation[],
): Promise<(Suggestion & { readonly at: number }) | undefined> {
  const resources = { snapshot, known: [], hypotheses: [], using: [rule], library: "none" } as const;
  const narrowed = difference(coq.terms, goal);
  const visited = new Set([goal, narrowed, ...ancestors].map(sidesKey));
  const progress = (proof: Proof | undefined, at: number): (Suggestion & { readonly at: number }) | undefined => {
    const premises = proof ? [...subproofs(proof)].filter(({ kind }) => kind === "pending") : [];
    if (!proof || premises.length === 0 || premises.some((premise) => visited.has(sidesKey(premise)))) return undefined;
    return { result: proof.right, proof, premises, at };
  };
  return (
    progress(await proveStep(coq, goal, resources), 0) ??
    // Only the search guesses an arrow that no side shows, such as a monomorphism to cancel.
    progress((await justify(coq, narrowed, resources))?.proof, narrowed.at)
  );
}
