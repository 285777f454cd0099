/** Keeps the user's work safe: in the journal at each step, in the file at the end, and from other writers of that file. */
import { type Stats, unwatchFile, watchFile } from "node:fs";
import { basename } from "node:path";
import { loadScript, saveScript, type ScriptFile } from "../../files/script";
import { markUndone, parseScript, printScript, type Script, withVersion } from "../../script/script";
import type { Journal } from "./journal";
import type { Window } from "../windows/window";

/** A question, and for each answer what it does. That may give a script to take in place of ours. */
export interface Choice {
  readonly text: string;
  readonly answers: Readonly<Record<string, () => Script | undefined>>;
}

/** In milliseconds. Polling also sees a file that is replaced, or whose directory does not exist yet. */
const POLL_INTERVAL = 400;

/** How many of our own recent texts we recognise on disk, where VS Code may save them behind our back. */
const RECENT = 20;

/** What a script says, whatever has been undone. */
function substance({ lines }: Script, annotationsToo: boolean): string {
  return lines
    .filter(({ kind }) => kind !== "version" && (annotationsToo || kind !== "annotation"))
    .map((line) => (line.kind === "step" ? markUndone(line, false) : line).text)
    .join("\n");
}

export class ScriptStore {
  private recovery?: Choice;
  private conflict?: Choice;
  private recent: string[] = [];
  private journalFault?: string;
  private journalled = false;
  private exists = false;
  /** Why the file could not be read when the user chose to overwrite it all the same. */
  private overruled?: string;

  constructor(
    private readonly journal: Journal,
    private readonly window: Window,
    private file: ScriptFile | undefined,
    /** As it was last read or saved. */
    private saved: Script,
  ) {}

  get choice(): Choice | undefined {
    return this.conflict ?? this.recovery;
  }

  /** Whether the script has anything that the saved one has not, or lacks anything. */
  differs(script: Script, annotationsToo = true): boolean {
    return substance(script, annotationsToo) !== substance(this.saved, annotationsToo);
  }

  /** Whether the file says just this already. An old file is not rewritten for the sake of a version line. */
  holds(script: Script): boolean {
    return !this.conflict && this.exists && printScript(withVersion(this.saved)) === printScript(script);
  }

  /** Offers back what an earlier session left in the journal, and calls `touched` when the file may have changed. */
  open(touched: () => void): void {
    // A file that is missing has no links, and gives us nothing to read.
    const onChange = ({ nlink }: Stats): void => void (nlink > 0 && touched());
    if (this.file) watchFile(this.file.path, { interval: POLL_INTERVAL, persistent: false }, onChange);
    const text = this.journal.read();
    const parsed = text === undefined ? undefined : parseScript(text);
    if (parsed?.kind !== "script") return;
    if (!this.differs(parsed.script)) return this.journal.discard();
    const answer = (script?: Script) => (): Script | undefined => {
      this.recovery = undefined;
      if (!script && !this.journalled) this.journal.discard();
      return script;
    };
    this.recovery = {
      text: "The last time that this proof was open, its steps were not saved.",
      answers: { Restore: answer(parsed.script), Discard: answer() },
    };
  }

  close(): void {
    if (this.file) unwatchFile(this.file.path);
  }

  /** Call it with each new script. Returns a warning the first time that the journal cannot be written. */
  note(script: Script): string | undefined {
    const text = printScript(script);
    if (text === this.recent.at(-1)) return undefined;
    this.recent = [...this.recent.slice(-RECENT), text];
    if (!this.journalled && !this.differs(script)) return undefined;
    this.journalled = true;
    const before = this.journalFault;
    this.journalFault = this.journal.write(text);
    if (this.journalFault === undefined || before !== undefined) return undefined;
    return `Your steps would not survive a crash, since ${this.journal.path} cannot be written: ${this.journalFault}.`;
  }

  /**
   * Looks at the file. Another writer's script is returned, to take in place of ours, if that loses
   * nothing. Otherwise the user gets a choice.
   */
  reconcile(ours: Script): Script | undefined {
    if (!this.file) return undefined;
    const [name, now] = [basename(this.file.path), loadScript(this.file.path)];
    this.exists = now.kind === "loaded" && now.file.text !== undefined;
    const settle = (script?: Script): Script | undefined => {
      this.conflict = undefined;
      if (now.kind === "loaded" && this.exists) [this.file, this.saved] = [now.file, now.script];
      return script;
    };
    if (now.kind === "mistake") {
      if (now.message === this.overruled) return settle();
      const overwrite = (): Script | undefined => {
        this.overruled = now.message;
        return settle();
      };
      this.conflict = { text: `${name} has changed on disk: ${now.message}`, answers: { "Keep mine": overwrite } };
      return undefined;
    }
    const { text } = now.file;
    if (text === undefined || text === this.file.text || this.recent.includes(text)) return settle();
    if (!this.differs(ours)) return settle(now.script);
    this.conflict = {
      text: `${name} has changed on disk, and you have steps here that it lacks.`,
      answers: { "Keep mine": () => settle(), "Load the file": () => settle(now.script) },
    };
    return undefined;
  }

  /** Returns the reason if the script is not in its file afterwards. Call `reconcile` first. */
  async save(script: Script): Promise<string | undefined> {
    if (!this.file) return undefined;
    if (this.conflict) return `${basename(this.file.path)} has changed on disk, and was not overwritten.`;
    const byWindow = await this.window.save(printScript(script));
    const written = byWindow ? undefined : saveScript(this.file, script);
    return written?.kind === "failed" ? written.message : undefined;
  }

  /** The work is where it belongs. An earlier session's journal stays, unless this one has written over it. */
  release(): void {
    if (this.journalled) this.journal.discard();
  }

  /** Tells where the steps are, when they are in no file of the user's. Failing all else, it quotes them. */
  whereabouts(script: Script): string {
    const fault = this.journal.write(printScript(script));
    if (fault !== undefined) return `The steps so far:\n${printScript(script)}`;
    return `The steps so far are in ${this.journal.path}, and the editor offers them back when it next opens here.`;
  }
}
