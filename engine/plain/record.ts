/** The engine's end of a `Recorder`. */
import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Certificate } from "../../protocol/certificate";
import type { PlainProof, Tactics } from "../../protocol/plain";
import type { Snapshot } from "../../protocol/terms";
import type { Coq } from "../coq/coq";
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

/** Writes one file for each part of the goal. A part with no certificate is left as it is. */
export async function recordPlainProof(
  directory: string,
  coq: Coq,
  snapshot: Snapshot,
  parts: readonly (Certificate | null)[],
): Promise<void> {
  const message = coq.withoutPlainForm;
  for (const [part, certificate] of parts.entries()) {
    const written = async (): Promise<PlainProof> =>
      certificate ? writePlainProof(coq, snapshot, certificate, part) : { kind: "proof", tactics: null };
    const proof: PlainProof = message ? { kind: "failed", message } : await written();
    const names = new Map(coq.call.parts?.[part]?.renamed);
    const own = proof.kind === "proof" ? { ...proof, tactics: withNames(names, proof.tactics) } : proof;
    writeFileSync(join(directory, `${readdirSync(directory).length}`), JSON.stringify(own));
  }
}
