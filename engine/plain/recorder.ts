/** How plain proofs reach whoever started Coq: the engine leaves a numbered file in a directory for each tactic call. */
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { PlainProof } from "../../protocol/plain";
import { RECORDING_VARIABLES } from "../../protocol/recording";

export class Recorder {
  /** Only its owner may write in it. */
  private readonly home = mkdtempSync(join(tmpdir(), "comdiag-plain-"));
  private readonly directory = join(this.home, "proofs");

  /** For Coq's environment. */
  get variables(): Record<string, string> {
    return { [RECORDING_VARIABLES.plain]: this.directory };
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
