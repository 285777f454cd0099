/** Keeps a session's script and its text document the same, whichever of the two changes. */
import { existsSync } from "node:fs";
import { basename } from "node:path";
import {
  Disposable,
  OverviewRulerLane,
  Range,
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
import { PREFIX } from "../settings";
import type { Session } from "../window/session";
import { createDraft, deleteDraft } from "./drafts";
import { replayFailures, toDiagnostic } from "./diagnostics";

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
const sameText = (a: string, b: string): boolean => a.replaceAll("\r\n", "\n") === b.replaceAll("\r\n", "\n");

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

export class ScriptDocument implements Disposable {
  private script?: ScriptView;
  private draft?: Uri;
  /** The text that is being written into the document, whose change event is not the user's typing. */
  private writing?: string;
  private writes: Promise<unknown> = Promise.resolve();
  /** Set while the user types. What the engine says meanwhile is out of date. */
  private typing?: NodeJS.Timeout;
  /** The texts sent to the engine and not yet echoed, oldest first. */
  private unechoed: string[] = [];
  private readonly subscriptions: Disposable;

  constructor(readonly session: Session) {
    live.add(this);
    session.saveScript = (text) => this.save(text);
    this.subscriptions = Disposable.from(
      session.onScriptChanged((script) => this.receive(script)),
      workspace.onDidOpenTextDocument((document) => document === this.document && this.mirror()),
      workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        if (document === this.document && contentChanges.length > 0) this.noteTyping(document);
      }),
      window.onDidChangeVisibleTextEditors(() => this.mirror()),
      window.onDidChangeTextEditorSelection((event) => this.seek(event)),
    );
    // The engine has read the file, and knows nothing of edits that are not saved.
    if (this.document?.isDirty) this.noteTyping(this.document);
  }

  /** If it is open. */
  get document(): TextDocument | undefined {
    const { file } = this.session.params;
    const uri = (this.draft ?? (file === undefined ? undefined : Uri.file(file)))?.toString();
    return workspace.textDocuments.find((document) => document.uri.toString() === uri);
  }

  async show(viewColumn: ViewColumn, line = this.script?.executed ?? 1): Promise<void> {
    const { file, title } = this.session.params;
    const saved = file !== undefined && existsSync(file) ? Uri.file(file) : undefined;
    if (saved === undefined) this.draft ??= createDraft(basename(file ?? `${title}.diag`), this.script?.text ?? "");
    const row = Math.max(0, line - 1);
    const uri = this.draft ?? saved;
    if (uri) await window.showTextDocument(uri, { viewColumn, selection: new Range(row, 0, row, 0), preview: false });
  }

  dispose(): void {
    live.delete(this);
    clearTimeout(this.typing);
    this.subscriptions.dispose();
    this.decorate(undefined);
    void this.writes.then(() => this.discardDraft());
  }

  private receive(script: ScriptView): void {
    this.script = script;
    const echo = this.unechoed.lastIndexOf(script.text);
    // A text that we did not send comes from a gesture, made after the engine read all of ours.
    this.unechoed = echo < 0 ? [] : this.unechoed.slice(echo + 1);
    this.mirror();
  }

  private mirror(): void {
    this.writes = this.writes.then(async () => {
      if (this.script === undefined || this.typing || this.unechoed.length > 0 || !live.has(this)) return;
      // VS Code would open a tab for a document that has none, once it was dirty.
      if (this.tabs().length > 0) await this.write(this.script.text);
      this.decorate(this.script);
    });
  }

  private async write(text: string): Promise<boolean> {
    const { document } = this;
    if (document === undefined || sameText(document.getText(), text)) return document !== undefined;
    this.writing = text;
    const written = await replaceText(document, text);
    this.writing = undefined;
    return written;
  }

  private save(text: string): Promise<boolean> {
    const saved = this.writes.then(async () => {
      const { document } = this;
      if (this.draft !== undefined || document === undefined || this.tabs().length === 0) return false;
      if (!(await this.write(text))) return false;
      return !document.isDirty || document.save();
    });
    this.writes = saved;
    return saved;
  }

  private noteTyping(document: TextDocument): void {
    if (this.writing !== undefined && sameText(document.getText(), this.writing)) return;
    clearTimeout(this.typing);
    this.typing = setTimeout(() => {
      this.typing = undefined;
      const text = document.getText();
      if (text === this.script?.text && this.unechoed.length === 0) return this.mirror();
      this.unechoed.push(text);
      this.session.act({ kind: "edit", text });
    }, PAUSE_MS);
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

  private tabs() {
    const uri = this.document?.uri.toString();
    return window.tabGroups.all
      .flatMap(({ tabs }) => tabs)
      .filter(({ input }) => input instanceof TabInputText && input.uri.toString() === uri);
  }

  private async discardDraft(): Promise<void> {
    if (this.draft === undefined) return;
    // Saved, it closes without a question.
    await this.document?.save();
    await window.tabGroups.close(this.tabs());
    deleteDraft(this.draft);
  }
}
