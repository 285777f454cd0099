/** A copy of the script, written at each step and removed once the script is saved: it outlives a crash. */
import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join } from "node:path";
import type { ScriptCall } from "../../../protocol/tactics";
import { reasonOf } from "../../files/errors";

export class Journal {
  readonly path: string;

  /** A script with no file goes by its proof and its text, which stay the same when lines are added above it. */
  constructor({ place, source }: ScriptCall, file: string | undefined) {
    const text = source.kind === "inline" ? source.text : "";
    const key = file ?? JSON.stringify([place.file ?? place.directory, place.proof, text]);
    const state = process.env.XDG_STATE_HOME || join(homedir(), ".local", "state");
    const name = createHash("sha256").update(key).digest("hex").slice(0, 24);
    this.path = join(state, "commutative-diagrams", "journal", `${name}.diag`);
  }

  read(): string | undefined {
    try {
      return readFileSync(this.path, "utf8");
    } catch {
      return undefined;
    }
  }

  /** Returns the reason if it cannot. It does not wait for the disk, which would slow every step. */
  write(text: string): string | undefined {
    const temporary = `${this.path}.${process.pid}`;
    try {
      mkdirSync(dirname(this.path), { recursive: true, mode: 0o700 });
      writeFileSync(temporary, text, { mode: 0o600 });
      renameSync(temporary, this.path);
      return undefined;
    } catch (error) {
      remove(temporary);
      return reasonOf(error);
    }
  }

  discard(): void {
    remove(this.path);
  }
}

function remove(path: string): void {
  try {
    rmSync(path);
  } catch {
    // It was never written.
  }
}
