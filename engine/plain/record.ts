/** The engine's end of a `Recorder`. */
import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Certificate } from "../../protocol/certificate";
import type { PlainProof, Tactics } from "../../protocol/plain";
import type { Snapshot } from "../../protocol/terms";
import type { Coq, PlainProofs } from "../coq/coq";
import { tokens } from "../project/tokens";
import { writePlainProof } from "./write";

/** A proof is written in the context of all the parts, and will run in that of its own. */
function withNames(names: ReadonlyMap<string, string>, tactics: Tactics): Tactics {
  if (tactics === null || names.size === 0) return tactics;
  let { tactic } = tactics;
  for (const { text, start, end } of [...tokens(tactic)].reverse()) {
    // Before ":=" stands the name of an argument.
    const name = /^\s*:=/.test(tactic.slice(end)) ? undefined : names.get(text);
    if (name !== undefined) tactic = tactic.slice(0, start) + name + tactic.slice(end);
  }
  return { tactic, then: tactics.then.map((next) => withNames(names, next)) };
}

const goalOf = ({ call }: Coq, part: number): number => call.targets?.[part]?.goal ?? part;

/** A part with no certificate is left as it is. */
export async function plainProofsOf(
  coq: Coq,
  snapshot: Snapshot,
  parts: readonly (Certificate | null)[],
): Promise<PlainProofs> {
  const message = coq.withoutPlainForm;
  const proofs = new Map<number, PlainProof>();
  for (const [part, certificate] of parts.entries()) {
    const written = async (): Promise<PlainProof> =>
      certificate ? writePlainProof(coq, snapshot, certificate, part) : { kind: "proof", tactics: null };
    const proof: PlainProof = message ? { kind: "failed", message } : await written();
    const names = new Map(coq.call.parts?.[part]?.renamed);
    proofs.set(
      goalOf(coq, part),
      proof.kind === "proof" ? { ...proof, tactics: withNames(names, proof.tactics) } : proof,
    );
  }
  return proofs;
}

/** Writes one file for each part of the tactic's goal. */
export async function recordPlainProof(
  directory: string,
  coq: Coq,
  snapshot: Snapshot,
  parts: readonly (Certificate | null)[],
): Promise<void> {
  let proofs = await plainProofsOf(coq, snapshot, parts);
  for (let { origin } = coq; origin; { origin } = origin.coq) proofs = await origin.plainProofs(proofs);
  for (const proof of proofs.values())
    writeFileSync(join(directory, `${readdirSync(directory).length}`), JSON.stringify(proof));
}
