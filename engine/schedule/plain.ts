/** The plain proof of a derivation. It is written only once the goal is proved, and so never for a wrong turn. */
import type { Evar } from "../../protocol/goals";
import type { PlainProof, Tactics } from "../../protocol/plain";
import { writePlainProof } from "../plain/write";
import type { ProofTree, SearchResult } from "./outcome";

async function ofFinding(finding: SearchResult): Promise<PlainProof> {
  if (finding.kind === "paths") return writePlainProof(finding.coq, 0, finding.certificate);
  return (await import("../strict/plain/write")).writeStrictProof(finding.paths, finding.solution.proof);
}

/** Puts these proofs, in order, in place of the goals that the tactics leave open. */
function grafted(tactics: Tactics, proofs: Tactics[]): Tactics {
  if (tactics === null) return proofs.shift() ?? null;
  return { ...tactics, then: tactics.then.map((next) => grafted(next, proofs)) };
}

export const LEFT_OPEN: PlainProof = { kind: "proof", tactics: null };

/** The proof, with these others in place of the goals that it leaves open. */
export function followedBy(first: PlainProof, later: readonly PlainProof[]): PlainProof {
  const failure = later.find(({ kind }) => kind === "failed");
  if (failure || first.kind === "failed") return failure ?? first;
  const proofs = later.map((proof) => (proof.kind === "proof" ? proof.tactics : null));
  return { kind: "proof", tactics: grafted(first.tactics, proofs) };
}

export interface Gaps {
  /** Each goal that a search has proved whole is left open. This hears of those searches in the order of their goals. */
  readonly leave?: (finding: SearchResult) => Promise<void>;
  /** The proof of each goal that the derivation leaves open. */
  readonly later?: (goal: Evar) => PlainProof;
}

export async function plainProofOf(derivation: ProofTree, gaps: Gaps = {}): Promise<PlainProof> {
  const { leave, later } = gaps;
  if (!("parts" in derivation)) return (derivation.kind === "open" && later?.(derivation.evar)) || LEFT_OPEN;
  if (derivation.kind === "search" && derivation.parts.length === 0 && leave) {
    await leave(derivation.finding);
    return LEFT_OPEN;
  }
  const then: Tactics[] = [];
  for (const part of derivation.parts) {
    const proof = await plainProofOf(part, gaps);
    if (proof.kind === "failed") return proof;
    then.push(proof.tactics);
  }
  if (derivation.kind === "search") {
    const own = await ofFinding(derivation.finding);
    return own.kind === "failed" ? own : { kind: "proof", tactics: grafted(own.tactics, then) };
  }
  const { tactic } = derivation;
  if (tactic === undefined)
    return { kind: "failed", message: "No ordinary tactic was found for a step that opens the goal." };
  return { kind: "proof", tactics: { tactic, then } };
}
