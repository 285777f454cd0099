/** Places in a `.v` buffer that keep up with the user's typing, and with the file's name. */
import {
  Disposable,
  Range,
  type TextDocument,
  type TextDocumentContentChangeEvent,
  type Uri,
  WorkspaceEdit,
  workspace,
} from "vscode";
import type { Edit, Span } from "../../engine/project/text";
import { type Landmark, landmarkOf, relocate } from "./landmark";
import type { Target } from "./target";

/** An offset, whatever comes to stand there. */
export class Anchor implements Disposable {
  file: Uri;
  /** Called when the file, its name or its text has changed. */
  onMove?: () => void;
  private readonly subscriptions: Disposable;

  constructor(
    document: TextDocument,
    public offset: number,
  ) {
    this.file = document.uri;
    this.subscriptions = Disposable.from(
      workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        if (!this.isIn(document)) return;
        for (const change of contentChanges) this.follow(change);
        this.onMove?.();
      }),
      workspace.onDidRenameFiles(({ files }) => {
        const { path } = this.file;
        const moved = files.find(({ oldUri }) => `${path}/`.startsWith(`${oldUri.path}/`));
        if (moved === undefined) return;
        this.file = moved.newUri.with({ path: moved.newUri.path + path.slice(moved.oldUri.path.length) });
        this.onMove?.();
      }),
    );
  }

  isIn({ uri }: TextDocument): boolean {
    return uri.toString() === this.file.toString();
  }

  /** The buffer may have been closed since. There is none if the file is gone too. */
  async document(): Promise<TextDocument | undefined> {
    return workspace.openTextDocument(this.file).then(undefined, () => undefined);
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  protected follow({ rangeOffset, rangeLength, text }: TextDocumentContentChangeEvent): void {
    if (rangeOffset < this.offset) this.offset = Math.max(rangeOffset, this.offset - rangeLength) + text.length;
  }
}

/** A goal: a range that follows the buffer's edits, with its statement. If either is gone, so is the goal. */
export class GoalAnchor extends Anchor {
  readonly landmark: Landmark;
  /** The tactic, or else the sentence that the new one is to follow. Absent once an edit has cut into it. */
  private range?: Span;

  constructor(
    document: TextDocument,
    /** The goal as it was when it was opened. */
    readonly opened: Target,
  ) {
    super(document, opened.cursor);
    this.landmark = landmarkOf(opened);
    this.range = opened.tactic ?? opened.before.at(-1);
  }

  /** The goal in this document as it is now. */
  locate(document: TextDocument): Target | undefined {
    if (!this.isIn(document)) return undefined;
    return relocate(
      document.getText(),
      this.landmark,
      this.range && (this.opened.tactic ? this.range.start : this.offset),
    );
  }

  protected override follow(change: TextDocumentContentChangeEvent): void {
    super.follow(change);
    const { range } = this;
    const { rangeOffset, rangeLength, text } = change;
    if (range === undefined || rangeOffset >= range.end) return;
    const shift = text.length - rangeLength;
    this.range =
      rangeOffset + rangeLength > range.start ? undefined : { start: range.start + shift, end: range.end + shift };
  }
}

/** Makes the edits as one step of the buffer's undo history. VS Code refuses them if the text changes meanwhile. */
export async function applyTo(document: TextDocument, edits: readonly Edit[]): Promise<boolean> {
  const change = new WorkspaceEdit();
  for (const { start, end, text } of edits) {
    const range = new Range(document.positionAt(start), document.positionAt(end));
    if (document.getText(range).replaceAll("\r", "") !== text) change.replace(document.uri, range, text);
  }
  return change.size === 0 || workspace.applyEdit(change);
}
