/** The plain proof of an equation between cells. */
import type { PlainProof } from "../../../protocol/plain";
import type { Coq } from "../../coq/coq";
import { writePlainProof } from "../../plain/write";
import type { CellProof } from "../proof/derivation";
import { certificateOf } from "./restate";

/** Coq has accepted the proof by now, so one that cannot be restated between paths only has no plain form. */
export async function writeStrictProof(paths: () => Promise<Coq>, proof: CellProof): Promise<PlainProof> {
  try {
    const coq = await paths();
    return await writePlainProof(coq, 0, await certificateOf(coq, proof));
  } catch (error) {
    return { kind: "failed", message: `Its structural cells cannot be put back: ${(error as Error).message}` };
  }
}
