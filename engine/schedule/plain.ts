/** The plain proof of a derivation. It is written only once the goal is proved, and so never for a wrong turn. */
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

/** With `leave`, each goal that a search has proved whole is left open. It hears of those searches in the order of their goals. */
export async function plainProofOf(
  derivation: ProofTree,
  leave?: (finding: SearchResult) => Promise<void>,
): Promise<PlainProof> {
  if (!("parts" in derivation)) return { kind: "proof", tactics: null };
  if (derivation.kind === "search" && derivation.parts.length === 0 && leave) {
    await leave(derivation.finding);
    return { kind: "proof", tactics: null };
  }
  const then: Tactics[] = [];
  for (const part of derivation.parts) {
    const proof = await plainProofOf(part, leave);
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
