/** The engine's end of a `Recorder`. */
import { existsSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Certificate } from "../../protocol/certificate";
import type { Snapshot } from "../../protocol/terms";
import type { Coq } from "../coq/coq";
import { writePlainProof } from "./write";

export async function recordPlainProof(
  directory: string,
  coq: Coq,
  snapshot: Snapshot,
  certificate: Certificate,
): Promise<void> {
  if (!existsSync(directory)) return;
  const message = coq.withoutPlainForm;
  const proof = message ? { kind: "failed", message } : await writePlainProof(coq, snapshot, certificate);
  writeFileSync(join(directory, `${readdirSync(directory).length}`), JSON.stringify(proof));
}
