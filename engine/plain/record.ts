/** How plain proofs get from the engine to whoever started Coq: through a directory, with a file for each tactic call. */
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Certificate } from "../../protocol/certificate";
import { PLAIN_VARIABLE, type PlainProof } from "../../protocol/plain";
import type { Snapshot } from "../../protocol/terms";
import type { Coq } from "../coq/coq";

export async function recordPlainProof(
  directory: string,
  coq: Coq,
  snapshot: Snapshot,
  certificate: Certificate,
): Promise<void> {
  if (!existsSync(directory)) return;
  const proof = await (await import("./write")).writePlainProof(coq, snapshot, certificate);
  writeFileSync(join(directory, `${readdirSync(directory).length}`), JSON.stringify(proof));
}

export class Recorder {
  /** Only its owner may write in it. */
  private readonly home = mkdtempSync(join(tmpdir(), "comdiag-plain-"));
  private readonly directory = join(this.home, "proofs");

  /** For the engine's environment. */
  get variables(): Record<string, string> {
    return { [PLAIN_VARIABLE]: this.directory };
  }

  /** The plain proofs of the tactic calls that succeed meanwhile, in order. At other times the engine writes none. */
  async during<T>(work: () => Promise<T>): Promise<[T, PlainProof[]]> {
    mkdirSync(this.directory);
    try {
      const result = await work();
      const read = (_: string, i: number): PlainProof =>
        JSON.parse(readFileSync(join(this.directory, `${i}`), "utf8")) as PlainProof;
      return [result, readdirSync(this.directory).map(read)];
    } finally {
      rmSync(this.directory, { recursive: true, force: true });
    }
  }

  dispose(): void {
    rmSync(this.home, { recursive: true, force: true });
  }
}
