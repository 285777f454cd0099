/** The engine's end of a `Recorder`. */
import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Certificate } from "../../protocol/certificate";
import type { PlainProof } from "../../protocol/plain";
import type { Snapshot } from "../../protocol/terms";
import type { Coq } from "../coq/coq";
import { writePlainProof } from "./write";

export function recordPlainProof(
  directory: string,
  coq: Coq,
  snapshot: Snapshot,
  certificate: Certificate,
): Promise<void> {
  const message = coq.withoutPlainForm;
  return record(directory, async () =>
    message ? { kind: "failed", message } : writePlainProof(coq, snapshot, certificate),
  );
}

export async function record(directory: string, write: () => Promise<PlainProof>): Promise<void> {
  const proof = await write();
  writeFileSync(join(directory, `${readdirSync(directory).length}`), JSON.stringify(proof));
}
