/** Leaves the plain proof of a strict call, for whoever records them. */
import type { MessageConnection } from "vscode-jsonrpc";
import { StartPaths } from "../../../protocol/explicit";
import { Coq } from "../../coq/coq";
import { record } from "../../plain/record";
import { writePlainProof } from "../../plain/write";
import type { Proof } from "../proof/derivation";
import { certificateOf } from "./restate";

/** The tactic has succeeded by now, so a proof that cannot be restated is recorded as one with no plain form. */
export function recordStrictProof(directory: string, connection: MessageConnection, proof: Proof): Promise<void> {
  return record(directory, async () => {
    try {
      const coq = new Coq(connection, await connection.sendRequest(StartPaths, {}));
      return await writePlainProof(coq, 0, await certificateOf(coq, proof));
    } catch (error) {
      return { kind: "failed", message: `Its structural cells cannot be put back: ${(error as Error).message}` };
    }
  });
}
