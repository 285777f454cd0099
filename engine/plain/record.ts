/** The engine's end of a `Recorder`. */
import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Certificate } from "../../protocol/certificate";
import type { PlainProof } from "../../protocol/plain";
import type { Snapshot } from "../../protocol/terms";
import type { Coq } from "../coq/coq";
import { writePlainProof } from "./write";

export async function recordPlainProof(
  directory: string,
  coq: Coq,
  snapshot: Snapshot,
  certificate: Certificate,
): Promise<void> {
  const message = coq.withoutPlainForm;
  const proof: PlainProof = message ? { kind: "failed", message } : await writePlainProof(coq, snapshot, certificate);
  writeFileSync(join(directory, `${readdirSync(directory).length}`), JSON.stringify(proof));
}
