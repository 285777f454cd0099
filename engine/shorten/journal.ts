/** What a run has found out about one file, kept on the disk so that a run which is interrupted can go on. */
import { createHash } from "node:crypto";
import { readFileSync, rmSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { writeAtomically } from "../files/write";
import type { Outcome } from "./proof";
import type { Settings } from "./settings";

const digest = (...parts: unknown[]): string => createHash("sha256").update(JSON.stringify(parts)).digest("hex");

interface Contents<Summary> {
  /** Of the settings, and of the text that the outcomes are about. */
  readonly digest: string;
  /** By the index of each proof's first sentence. */
  readonly proofs: Record<number, Outcome>;
  /** What was reported of the file, once nothing is left to do for it. */
  readonly summary?: Summary;
}

export class Journal<Summary> {
  private readonly path: string;
  private contents: Contents<Summary>;

  /** An earlier journal counts only if it is for this very text and these settings. */
  constructor(
    file: string,
    text: string,
    private readonly settings: Settings,
  ) {
    const cache = process.env.XDG_CACHE_HOME || join(homedir(), ".cache");
    this.path = join(cache, "commutative-diagrams", "shorten", `${digest(file)}.json`);
    const earlier = this.read();
    this.contents = earlier?.digest === this.digestOf(text) ? earlier : { digest: this.digestOf(text), proofs: {} };
  }

  get summary(): Summary | undefined {
    return this.contents.summary;
  }

  outcomeOf(proof: number): Outcome | undefined {
    return this.contents.proofs[proof];
  }

  record(proof: number, outcome: Outcome): void {
    this.write({ ...this.contents, proofs: { ...this.contents.proofs, [proof]: outcome } });
  }

  /** The file now has this text, and is done. */
  finish(text: string, summary: Summary): void {
    this.write({ digest: this.digestOf(text), proofs: {}, summary });
  }

  remove(): void {
    rmSync(this.path, { force: true });
  }

  private digestOf(text: string): string {
    const { plain, slack, effort } = this.settings;
    return digest(plain, slack, effort, text);
  }

  private read(): Contents<Summary> | undefined {
    try {
      return JSON.parse(readFileSync(this.path, "utf8")) as Contents<Summary>;
    } catch {
      return undefined;
    }
  }

  /** A journal that cannot be written only costs the next run its time. */
  private write(contents: Contents<Summary>): void {
    this.contents = contents;
    writeAtomically(this.path, Buffer.from(JSON.stringify(contents)));
  }
}
