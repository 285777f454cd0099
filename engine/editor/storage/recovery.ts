/** Keeps unsaved steps in the journal, and offers back those that earlier sessions left there. */
import { parseScript, printScript, type Script } from "../../script/script";
import { sameContent, withStepsOf } from "./compare";
import type { Journal } from "./journal";

/** A question, and for each answer what it does. That may give a script to take in place of ours. */
export interface Choice {
  readonly text: string;
  readonly answers: Readonly<Record<string, (ours: Script) => Script | undefined>>;
}

export class Recovery {
  /** Each stays on disk until the user discards it, or its steps are kept elsewhere. */
  private backups: { readonly path: string; readonly script: Script; restored?: true }[];
  private written?: string;
  private hasWarned = false;

  constructor(private readonly journal: Journal) {
    this.backups = journal.backups().flatMap(({ path, text }) => {
      const parsed = parseScript(text);
      return parsed.kind === "script" ? [{ path, script: parsed.script }] : [];
    });
  }

  get choice(): Choice | undefined {
    const [backup, ...older] = this.backups.filter(({ restored }) => !restored);
    if (!backup) return undefined;
    const restore = (ours: Script): Script => {
      backup.restored = true;
      return withStepsOf(backup.script, ours);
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
