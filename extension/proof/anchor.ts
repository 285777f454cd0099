/** A place in a `.v` buffer that keeps up with the user's typing. */
import { type Disposable, Range, type TextDocument, type Uri, WorkspaceEdit, workspace } from "vscode";
import type { Edit } from "../../engine/project/text";
import { type Target, targetAt } from "./target";

export class Anchor implements Disposable {
  readonly file: Uri;
  private readonly subscription: Disposable;

  constructor(
    document: TextDocument,
    public offset: number,
  ) {
    this.file = document.uri;
    this.subscription = workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (document.uri.toString() !== this.file.toString()) return;
      for (const { rangeOffset, rangeLength, text } of contentChanges) {
        if (rangeOffset < this.offset) this.offset = Math.max(rangeOffset, this.offset - rangeLength) + text.length;
      }
    });
  }

  /** The buffer may have been closed since. */
  document(): Thenable<TextDocument> {
    return workspace.openTextDocument(this.file);
  }

  async target(): Promise<Target> {
    return targetAt((await this.document()).getText(), this.offset);
  }

  /** Makes the edits as one step of the buffer's undo history. */
  async apply(edits: readonly Edit[]): Promise<boolean> {
    const document = await this.document();
    const change = new WorkspaceEdit();
    for (const { start, end, text } of edits) {
      const range = new Range(document.positionAt(start), document.positionAt(end));
      if (document.getText(range).replaceAll("\r", "") !== text) change.replace(this.file, range, text);
    }
    return change.size === 0 || workspace.applyEdit(change);
  }

  dispose(): void {
    this.subscription.dispose();
  }
}
