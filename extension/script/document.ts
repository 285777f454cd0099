/** Keeps a session's script and its text document the same, whichever of the two changes. */
import { existsSync } from "node:fs";
import { rm } from "node:fs/promises";
import { dirname } from "node:path";
import {
  Disposable,
  OverviewRulerLane,
  Range,
  type Tab,
  TabInputText,
  type TextDocument,
  type TextEditorSelectionChangeEvent,
  TextEditorSelectionChangeKind,
  ThemeColor,
  Uri,
  type ViewColumn,
  WorkspaceEdit,
  window,
  workspace,
} from "vscode";
import type { ScriptView } from "../../protocol/view";
import { log } from "../messages";
import { PREFIX } from "../settings";
import type { Session } from "../window/session";
import { replayFailures, toDiagnostic } from "./diagnostics";
import { scratchFile } from "./scratch";

/** The user must pause this long before what they typed is replayed. */
const PAUSE_MS = 300;

const executedStyle = window.createTextEditorDecorationType({
  isWholeLine: true,
  backgroundColor: new ThemeColor(`${PREFIX}.executedBackground`),
  overviewRulerColor: new ThemeColor(`${PREFIX}.executedBackground`),
  overviewRulerLane: OverviewRulerLane.Left,
});

const live = new Set<ScriptDocument>();

/** The session whose script this document shows. */
export function sessionOf(document: TextDocument): Session | undefined {
  return [...live].find((script) => script.document === document)?.session;
}

/** A document has one kind of line ending, whatever the text that it is given. */
const sameText = (a: string, b?: string): boolean => a.replaceAll("\r\n", "\n") === b?.replaceAll("\r\n", "\n");

/** Replaces only the stretch that differs, so that the cursor and the scroll stay where they are. */
function replaceText(document: TextDocument, text: string): Thenable<boolean> {
  const [old, next] = [document.getText().split(/\r?\n/), text.split(/\r?\n/)];
  const room = Math.min(old.length, next.length) - 1;
  let [head, tail] = [0, 0];
  while (head < room && old[head] === next[head]) head++;
  while (head + tail < room && old.at(-1 - tail) === next.at(-1 - tail)) tail++;
  const range = new Range(head, 0, old.length - 1 - tail, old.at(-1 - tail)?.length ?? 0);
  const edit = new WorkspaceEdit();
  edit.replace(document.uri, range, next.slice(head, next.length - tail).join("\n"));
  return workspace.applyEdit(edit);
}

/**
 * VS Code owns the document, and saves, undoes and restores it as it does any other. What the engine makes of a gesture
 * is proposed as an edit, and never replaces a change of the user's that the engine has not seen.
 */
export class ScriptDocument implements Disposable {
  private readonly uri: Uri;
  private script?: ScriptView;
  /** The document's text when it last had no change that the engine lacks. Absent while it has no tab. */
  private synced?: string;
  private jobs: Promise<unknown> = Promise.resolve();
  /** Set while the user types. What the engine says meanwhile is out of date. */
  private typing?: NodeJS.Timeout;
  /** The texts sent to the engine and not yet echoed, oldest first. */
  private unechoed: string[] = [];
  private readonly subscriptions: Disposable;

  constructor(readonly session: Session) {
    const { file } = session.params;
    this.uri = file === undefined ? scratchFile(session.params) : Uri.file(file);
    live.add(this);
    session.saveScript = (text) => this.enqueue(() => this.save(text));
    this.subscriptions = Disposable.from(
      session.onScriptChanged((script) => this.receive(script)),
      workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        if (document === this.document && contentChanges.length > 0) this.noteTyping(document);
      }),
      window.tabGroups.onDidChangeTabs(() => this.noteTabs()),
      window.onDidChangeVisibleTextEditors(() => this.syncSoon()),
      window.onDidChangeTextEditorSelection((event) => this.seek(event)),
    );
    this.noteTabs();
  }

  /** If it is loaded. */
  get document(): TextDocument | undefined {
    return workspace.textDocuments.find(({ uri }) => uri.toString() === this.uri.toString());
  }

  async show(viewColumn: ViewColumn, line = this.script?.executed ?? 1): Promise<void> {
    if (this.tabs().length === 0 && (this.isInline || !existsSync(this.uri.fsPath))) {
      // A new file begins empty, since nobody has asked to save the steps in it.
      this.synced = this.isInline ? (this.script?.text ?? "") : "";
      await workspace.fs.writeFile(this.uri, Buffer.from(this.synced));
    }
    const row = Math.max(0, line - 1);
    await window.showTextDocument(this.uri, { viewColumn, selection: new Range(row, 0, row, 0), preview: false });
  }

  /** Sends what the user has just typed, so that their next action does not overtake it. */
  flush(): void {
    if (this.typing === undefined) return;
    clearTimeout(this.typing);
    this.typing = undefined;
    const text = this.document?.getText();
    if (text !== undefined && !sameText(text, this.synced)) this.send(text);
  }

  /** After Finish or Cancel an inline script is in the buffer or the journal, and its own file can go. */
  dispose(hasEnded = false): void {
    live.delete(this);
    clearTimeout(this.typing);
    this.subscriptions.dispose();
    this.decorate(undefined);
    if (hasEnded && this.isInline) void this.enqueue(() => this.removeScratchFile());
  }

  private get isInline(): boolean {
    return this.session.params.file === undefined;
  }

  private enqueue<T>(job: () => Promise<T>): Promise<T> {
    const result = this.jobs.then(job);
    this.jobs = result.catch((error: Error) => log.warn(`${this.uri.fsPath}: ${error.message}`));
    return result;
  }

  private noteTabs(): void {
    const open = this.tabs().length > 0;
    // "Don't Save" reverts the document just before it closes.
    if (!open) this.flush();
    const autoSaves = workspace.getConfiguration("files", this.uri).get("autoSave") !== "off";
    this.session.reportDocument({ open: open && !this.isInline, autoSaves });
    this.syncSoon();
  }

  private noteTyping(document: TextDocument): void {
    if (this.synced === undefined || sameText(document.getText(), this.synced)) return this.syncSoon();
    clearTimeout(this.typing);
    this.typing = setTimeout(() => {
      this.flush();
      this.syncSoon();
    }, PAUSE_MS);
  }

  private send(text: string): void {
    this.unechoed.push((this.synced = text));
    this.session.act({ kind: "edit", text });
  }

  private receive(script: ScriptView): void {
    this.script = script;
    const echo = this.unechoed.lastIndexOf(script.text);
    // A text that we did not send comes from a gesture, made after the engine read all of ours.
    this.unechoed = echo < 0 ? [] : this.unechoed.slice(echo + 1);
    this.syncSoon();
  }

  private syncSoon(): void {
    this.enqueue(() => this.sync()).catch(() => undefined);
  }

  private async sync(): Promise<void> {
    // VS Code would open a tab for a document that has none, once it was dirty.
    if (this.tabs().length === 0) return void (this.synced = undefined);
    // A tab that came back hidden after a reload has no document yet.
    const document = await workspace.openTextDocument(this.uri);
    const { script } = this;
    if (script === undefined || this.typing || this.unechoed.length > 0 || !live.has(this)) return;
    const text = document.getText();
    // The engine has read the file, and nothing else: neither unsaved edits, nor what a reload left of an inline script.
    this.synced ??= this.isInline || document.isDirty ? script.text : text;
    if (!sameText(text, this.synced) && !sameText(text, script.text)) return this.send(text);
    await this.write(document, script.text);
    this.decorate(script);
  }

  private async write(document: TextDocument, text: string): Promise<boolean> {
    const before = document.getText();
    this.synced = text;
    const written = sameText(before, text) || (await replaceText(document, text));
    if (!written) this.synced = before;
    return written;
  }

  private async save(text: string): Promise<boolean> {
    const { document, script } = this;
    if (this.isInline || document === undefined || this.tabs().length === 0) return false;
    const hasUnseenEdits = this.unechoed.length > 0 || !sameText(document.getText(), this.synced);
    if (hasUnseenEdits && !sameText(document.getText(), text)) return false;
    const saved = (await this.write(document, text)) && (!document.isDirty || (await document.save()));
    if (saved) this.script = script && { ...script, text };
    return saved;
  }

  private seek({ textEditor, kind }: TextEditorSelectionChangeEvent): void {
    const byHand = kind === TextEditorSelectionChangeKind.Keyboard || kind === TextEditorSelectionChangeKind.Mouse;
    if (!byHand || this.typing || textEditor.document !== this.document) return;
    this.session.act({ kind: "seek", line: textEditor.selection.active.line + 1 });
  }

  private decorate(script: ScriptView | undefined): void {
    const { document } = this;
    if (document === undefined) return;
    const executed = script?.executed ? [new Range(0, 0, script.executed - 1, 0)] : [];
    for (const editor of window.visibleTextEditors) {
      if (editor.document === document) editor.setDecorations(executedStyle, executed);
    }
    replayFailures.set(document.uri, script?.failure && toDiagnostic(document, script.failure));
  }

  private tabs(): Tab[] {
    return window.tabGroups.all
      .flatMap(({ tabs }) => tabs)
      .filter(({ input }) => input instanceof TabInputText && input.uri.toString() === this.uri.toString());
  }

  private async removeScratchFile(): Promise<void> {
    // Saved, it closes without a question.
    if (this.document?.isDirty) await this.document.save();
    await window.tabGroups.close(this.tabs());
    await rm(dirname(this.uri.fsPath), { recursive: true, force: true });
  }
}
