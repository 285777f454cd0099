/** Copies of a script that outlive a crash. Each session writes one of its own, so none can overwrite another's. */
import { createHash, randomBytes } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import type { ScriptCall } from "../../../protocol/tactics";
import { reasonOf } from "../../files/errors";
import { replaceFile } from "../../files/write";

/** A journal that an earlier session left. */
export interface Backup {
  readonly path: string;
  readonly text: string;
  /** When it was last written, in milliseconds. */
  readonly time: number;
}

const digest = (key: string): string => createHash("sha256").update(key).digest("hex").slice(0, 24);

export class Journal {
  readonly path: string;
  private readonly directory: string;
  /** What the names of this script's journals begin with. */
  private readonly stems: readonly string[];

  /**
   * A script with no file goes by its proof, its text and its goal, which stay the same when lines are added above it.
   * Version 0.1 left the goal out.
   */
  constructor({ place, source }: ScriptCall, file: string | undefined, goal: string) {
    const key = [place.file ?? place.directory, place.proof, source.kind === "inline" ? source.text : ""];
    this.stems = (file === undefined ? [JSON.stringify([...key, goal]), JSON.stringify(key)] : [file]).map(digest);
    const state = process.env.XDG_STATE_HOME || join(homedir(), ".local", "state");
    this.directory = join(state, "commutative-diagrams", "journal");
    this.path = join(this.directory, `${this.stems[0]}.${randomBytes(4).toString("hex")}.diag`);
  }

  /** The newest first. */
  backups(): Backup[] {
    const names = ifPossible(() => readdirSync(this.directory)) ?? [];
    return names
      .filter((name) => name.endsWith(".diag") && this.stems.some((stem) => name.startsWith(stem)))
      .map((name) => join(this.directory, name))
      .flatMap(
        (path) => ifPossible(() => ({ path, text: readFileSync(path, "utf8"), time: statSync(path).mtimeMs })) ?? [],
      )
      .sort((a, b) => b.time - a.time);
  }

  /** Returns the reason if it cannot. It does not wait for the disk, which would slow every step. */
  write(text: string): string | undefined {
    try {
      mkdirSync(this.directory, { recursive: true, mode: 0o700 });
      replaceFile(this.path, text, { mode: 0o600, fsync: false });
      return undefined;
    } catch (error) {
      return reasonOf(error);
    }
  }

  remove(path = this.path): void {
    ifPossible(() => rmSync(path));
  }
}

/** A journal may never have been written, and another session may remove one at any time. */
function ifPossible<T>(access: () => T): T | undefined {
  try {
    return access();
  } catch {
    return undefined;
  }
}
