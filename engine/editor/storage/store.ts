/**
 * Where a script is saved. While the window has it open as a document, the window owns the file: the engine proposes
 * texts and never writes. Otherwise the engine writes it, and watches for other writers.
 */
import { type Stats, unwatchFile, watchFile } from "node:fs";
import { basename } from "node:path";
import { saveScript } from "../../files/save";
import { loadScript, type ScriptFile } from "../../files/script";
import { printScript, type Script, withVersion } from "../../script/script";
import type { Window } from "../windows/window";
import { sameContent, sameProof, saysSucceed } from "./compare";
import type { Choice } from "./recovery";

/** In milliseconds. Polling also sees a file that is replaced, or whose directory does not exist yet. */
const POLL_INTERVAL = 400;

/** How many of our own recent texts we recognise on disk, where VS Code may have saved them. */
const RECENT = 20;

export class ScriptStore {
  /** Another writer has changed the file, and the user must choose. */
  conflict?: Choice;
  /** The last saved script, if for all that is known it replays. Cancel does not change its proof. */
  working?: Script;
  private readonly failing?: Script;
  private recent: string[] = [];
  private exists = false;
  /** Why the file could not be read when the user chose to overwrite it all the same. */
  private overruled?: string;

  constructor(
    private readonly window: Window,
    private file: ScriptFile | undefined,
    /** As it was last read or saved. */
    public saved: Script,
    replays: boolean,
  ) {
    if (replays) this.working = saved;
    else this.failing = saved;
  }

  /** Calls `touched` when the file may have changed. */
  watch(touched: () => void): void {
    // A file that is missing has no links, and gives us nothing to read.
    const onChange = ({ nlink }: Stats): void => void (nlink > 0 && touched());
    if (this.file) watchFile(this.file.path, { interval: POLL_INTERVAL, persistent: false }, onChange);
  }

  close(): void {
    if (this.file) unwatchFile(this.file.path);
  }

  /** Call it with each new script. */
  track(script: Script): void {
    const text = printScript(script);
    if (text !== this.recent.at(-1)) this.recent = [...this.recent.slice(-RECENT), text];
  }

  /**
   * Looks at the file. Another writer's script is returned, to take in place of ours, if that loses nothing. Otherwise
   * the user gets a choice. VS Code does both itself for a document.
   */
  reconcile(ours: Script): Script | undefined {
    if (!this.file) return undefined;
    const [name, now] = [basename(this.file.path), loadScript(this.file.path)];
    this.exists = now.kind === "loaded" && now.file.text !== undefined;
    const accept = (script?: Script): Script | undefined => {
      this.conflict = undefined;
      if (now.kind === "loaded" && this.exists) this.noteSaved(now.file, now.script);
      return script;
    };
    if (this.window.document.open) return accept();
    if (now.kind === "mistake") {
      if (now.message === this.overruled) return accept();
      const overwrite = (): Script | undefined => {
        this.overruled = now.message;
        return accept();
      };
      this.conflict = { text: `${name} has changed on disk: ${now.message}`, answers: { "Keep mine": overwrite } };
      return undefined;
    }
    const { text } = now.file;
    if (text === undefined || text === (this.file.text ?? "") || this.recent.includes(text)) return accept();
    if (sameContent(ours, this.saved)) return accept(now.script);
    this.conflict = {
      text: `${name} has changed on disk, and you have steps here that it lacks.`,
      answers: { "Keep mine": () => accept(), "Load the file": () => accept(now.script) },
    };
    return undefined;
  }

  /** Returns the reason if the script is not in its file afterwards. Call `reconcile` first. */
  async save(script: Script): Promise<string | undefined> {
    if (!this.file) return undefined;
    const name = basename(this.file.path);
    if (this.conflict) return `${name} has changed on disk, and was not overwritten.`;
    // An old file is not rewritten for the sake of a version line.
    const isSame = this.exists && printScript(withVersion(this.saved)) === printScript(withVersion(script));
    if (isSame && !this.window.document.open) return undefined;
    if (await this.window.save(printScript(isSame ? this.saved : script))) return undefined;
    if (this.window.document.open) return `${name} is open in VS Code, which has not saved it.`;
    const written = saveScript(this.file, script);
    return written.kind === "failed" ? written.message : undefined;
  }

  private noteSaved(file: ScriptFile, script: Script): void {
    const isNew = file.text !== this.file?.text;
    [this.file, this.saved] = [file, script];
    // Auto Save is no decision of the user's to give up a proof that works.
    const isAutomatic = this.window.document.autoSaves && this.recent.includes(file.text ?? "");
    if (!isNew || (isAutomatic && this.working)) return;
    this.working = saysSucceed(script) && !(this.failing && sameProof(script, this.failing)) ? script : undefined;
  }
}
