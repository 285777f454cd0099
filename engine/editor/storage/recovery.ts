/** Keeps unsaved steps in the journal, and offers back those that earlier sessions left there. */
import { statSync } from "node:fs";
import type { ScriptFile } from "../../files/script";
import { parseScript, printScript, type Script } from "../../script/script";
import { sameContent } from "./compare";
import type { Journal } from "./journal";
import { restored } from "./restore";

/** A question, and for each answer what it does. That may give a script to take in place of ours. */
export interface Choice {
  readonly text: string;
  readonly answers: Readonly<Record<string, (ours: Script) => Script | undefined>>;
}

export class Recovery {
  /** Each stays on disk until the user discards it, or its steps are kept elsewhere. */
  private backups: { readonly path: string; readonly script: Script; readonly before: Script; restored?: true }[];
  private written?: string;
  private hasWarned = false;

  /** Takes the script as the editor opens on it. */
  constructor(
    private readonly journal: Journal,
    opened: Script,
    file?: ScriptFile,
  ) {
    const saved = file?.text === undefined ? undefined : statSync(file.path, { throwIfNoEntry: false })?.mtimeMs;
    this.backups = journal.backups().flatMap(({ path, text, time }) => {
      const parsed = parseScript(text);
      // A file that was saved after the journal has labels and moves that were made while that was on offer.
      const before = saved !== undefined && saved > time ? { lines: [] } : opened;
      return parsed.kind === "script" ? [{ path, script: parsed.script, before }] : [];
    });
  }

  get choice(): Choice | undefined {
    const [backup, ...older] = this.backups.filter((one) => !one.restored);
    if (!backup) return undefined;
    const restore = (ours: Script): Script => {
      backup.restored = true;
      return restored(backup.script, ours, backup.before);
    };
    const discard = (): undefined => void this.drop((one) => one === backup);
    const others = older.length === 0 ? "" : ` ${older.length} older set${older.length === 1 ? "" : "s"} will follow.`;
    return {
      text: `An earlier session on this proof left steps that were not saved.${others}`,
      answers: { Restore: restore, Discard: discard },
    };
  }

  /** Call it with each new script. Returns a warning the first time that the journal cannot be written. */
  track(script: Script, saved: Script): string | undefined {
    const fault = sameContent(script, saved) ? this.release() : this.write(script);
    if (fault === undefined)
      this.drop((backup) => backup.restored || [script, saved].some((kept) => sameContent(backup.script, kept)));
    if (fault === undefined || this.hasWarned) return undefined;
    this.hasWarned = true;
    return `Your steps would not survive a crash, since ${this.journal.path} cannot be written: ${fault}.`;
  }

  /** This session's work is where it belongs. */
  release(): undefined {
    if (this.written !== undefined) this.journal.remove();
    this.written = undefined;
  }

  /** Leaves the steps in the journal, and tells where they are. Failing that, it quotes them. */
  keep(script: Script): string {
    this.written = undefined;
    if (this.write(script) !== undefined) return `The steps so far:\n${printScript(script)}`;
    return `The steps so far are in ${this.journal.path}, and the editor offers them back when it next opens here.`;
  }

  private write(script: Script): string | undefined {
    const text = printScript(script);
    const fault = text === this.written ? undefined : this.journal.write(text);
    if (fault === undefined) this.written = text;
    return fault;
  }

  private drop(isSpare: (backup: Recovery["backups"][number]) => boolean): void {
    const spare = this.backups.filter(isSpare);
    for (const { path } of spare) this.journal.remove(path);
    this.backups = this.backups.filter((backup) => !spare.includes(backup));
  }
}
