/** The proofs that are being edited, each with its own panel and Coq. They come back when the window is reloaded. */
import { type Memento, type TextDocument, Uri, type WebviewPanel, workspace } from "vscode";
import { requireTrust } from "../messages";
import { Panel } from "../window/panel";
import { Anchor } from "./anchor";
import { editDiagram, titleOf } from "./edit";
import { startProver } from "./reach";
import { targetAt } from "./target";

/** What it takes to open a proof again. Its steps are the engine's to keep. */
interface Bookmark {
  readonly title: string;
  readonly file: string;
  readonly offset: number;
}

const BOOKMARKS = "openProofs";

export class Editors {
  private readonly open = new Set<{ title: string; anchor: Anchor; panel: Panel }>();
  /** From before the reload. VS Code restores a tab only when it is first shown. */
  private readonly unrestored: Bookmark[];
  private closing = false;

  constructor(private readonly memory: Memento) {
    this.unrestored = memory.get(BOOKMARKS, []);
  }

  async edit(document: TextDocument, offset: number, restored?: Panel): Promise<void> {
    if (!requireTrust()) return restored?.close();
    const target = targetAt(document.getText(), offset);
    for (const { anchor, panel } of this.open) {
      const same = targetAt(target.text, anchor.offset).before.length === target.before.length;
      if (same && anchor.file.toString() === document.uri.toString()) {
        restored?.close();
        return panel.reveal();
      }
    }
    const title = titleOf(document, target);
    const proof = { title, anchor: new Anchor(document, offset), panel: restored ?? Panel.open("edit", title) };
    this.open.add(proof);
    proof.panel.closed.addEventListener("abort", () => this.open.delete(proof) && this.remember());
    const typing = workspace.onDidChangeTextDocument((change) => change.document === document && this.remember());
    this.remember();
    proof.panel.declare({ kind: "status", text: "Starting Coq", busy: true });
    try {
      const prover = await startProver(document);
      if (prover !== undefined) await editDiagram(proof.anchor, proof.panel, prover).finally(() => prover.stop());
    } finally {
      typing.dispose();
      proof.anchor.dispose();
      if (!this.closing) proof.panel.close();
    }
  }

  /** Finishes the proof whose panel has the focus as a plain proof. It answers whether there is one. */
  finishPlainly(): boolean {
    const proof = [...this.open].find(({ panel }) => panel.isActive);
    proof?.panel.finishPlainly();
    return proof !== undefined;
  }

  /** A tab with no bookmark belonged to a Coq that was not ours, which we cannot start again. */
  async restore(tab: WebviewPanel): Promise<void> {
    const index = this.unrestored.findIndex(({ title }) => title === tab.title);
    const [bookmark] = index < 0 ? [] : this.unrestored.splice(index, 1);
    if (bookmark === undefined) return void tab.dispose();
    const document = await workspace.openTextDocument(Uri.parse(bookmark.file));
    void this.edit(document, bookmark.offset, new Panel(tab));
  }

  /** The window is going, and what ends from now on is to come back. */
  dispose(): void {
    this.closing = true;
  }

  private remember(): void {
    if (this.closing) return;
    const bookmarks = [...this.open].map(({ title, anchor: { file, offset } }) => ({
      title,
      file: file.toString(),
      offset,
    }));
    void this.memory.update(BOOKMARKS, bookmarks satisfies Bookmark[]);
  }
}
