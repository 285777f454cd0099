/** The engine's end of a `Recorder`. */
import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Certificate } from "../../protocol/certificate";
import type { PlainProof } from "../../protocol/plain";
import type { Snapshot } from "../../protocol/terms";
import type { Coq } from "../coq/coq";
import { writePlainProof } from "./write";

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
    writeFileSync(join(directory, `${readdirSync(directory).length}`), JSON.stringify(proof));
  }
}
