/** The proofs that are being edited, each with its own panel and Coq. They come back when the window is reloaded. */
import { type Memento, type TextDocument, Uri, type WebviewPanel, window, workspace } from "vscode";
import { requireTrust, showError } from "../messages";
import { Panel } from "../panel/panel";
import { GoalEditor, titleOf } from "./edit";
import { goalAt } from "./goals";
import { type Landmark, relocate } from "./landmark";
import { startProver } from "./reach";
import { type Storage, type Target, targetAt } from "./target";

/** What it takes to open a proof again. Its steps are in its document, its file or the journal. */
interface Bookmark {
  readonly title: string;
  readonly file: string;
  readonly offset: number;
  /** Version 0.1 kept neither of these. */
  readonly landmark?: Landmark;
  readonly storage?: Storage;
}

const BOOKMARKS = "openProofs";

export class Editors {
  private readonly open = new Map<GoalEditor, string>();
  /** From before the reload. VS Code restores a tab only when it is first shown. */
  private readonly unrestored: Bookmark[];
  private closing = false;

  constructor(private readonly memory: Memento) {
    this.unrestored = memory.get(BOOKMARKS, []);
  }

  async edit(document: TextDocument, target: Target, restored?: Panel, storage?: Storage): Promise<void> {
    if (!requireTrust()) return restored?.close();
    const other = goalAt(document, target);
    if (other) {
      restored?.close();
      return other.panel ? other.panel.reveal() : showError("A plain proof of this goal is being written.");
    }
    const title = titleOf(document, target);
    const panel = restored ?? Panel.open("edit", title, document);
    const editor = new GoalEditor(document, target, panel, storage);
    this.open.set(editor, title);
    panel.closed.addEventListener("abort", () => this.open.delete(editor) && this.remember());
    editor.anchor.onMove = () => this.remember();
    this.remember();
    panel.showStatus("Starting Coq", "busy");
    const stopping = panel.onStop(() => panel.close());
    try {
      const prover = await startProver(document);
      stopping.dispose();
      if (prover !== undefined) await editor.run(prover).finally(() => prover.stop());
    } finally {
      editor.dispose();
      if (!this.closing) panel.close();
    }
  }

  /** A tab with no bookmark belonged to a Coq that was not ours, which we cannot start again. */
  async restore(tab: WebviewPanel): Promise<void> {
    const index = this.unrestored.findIndex(({ title }) => title === tab.title);
    const [bookmark] = index < 0 ? [] : this.unrestored.splice(index, 1);
    if (bookmark === undefined) return void tab.dispose();
    const { title, file, offset, landmark, storage } = bookmark;
    const document = await workspace.openTextDocument(Uri.parse(file)).then(undefined, () => undefined);
    const text = document?.getText() ?? "";
    const target = landmark ? relocate(text, landmark, offset) : targetAt(text, offset);
    if (document && target) return void this.edit(document, target, new Panel(tab), storage);
    tab.dispose();
    this.remember();
    showError(
      `"${title}" was not opened again, since its goal is no longer in ${workspace.asRelativePath(Uri.parse(file))}.`,
    );
  }

  /** The window is going, and what ends from now on is to come back. */
  dispose(): void {
    this.closing = true;
  }

  private remember(): void {
    if (this.closing) return;
    const labels = new Set(window.tabGroups.all.flatMap(({ tabs }) => tabs.map(({ label }) => label)));
    const bookmarks = [...this.open].map(([{ anchor, storage }, title]): Bookmark => {
      const { file, offset, landmark } = anchor;
      return { title, file: file.toString(), offset, landmark, storage };
    });
    void this.memory.update(BOOKMARKS, [...bookmarks, ...this.unrestored.filter(({ title }) => labels.has(title))]);
  }
}
