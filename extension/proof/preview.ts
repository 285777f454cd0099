/** The panel that shows the goal at the cursor. It keeps one Coq running, for the file that it shows. */
import { basename } from "node:path";
import {
  Disposable,
  type Memento,
  type TextDocument,
  type TextEditor,
  Uri,
  type WebviewPanel,
  window,
  workspace,
} from "vscode";
import { PROJECT_FILE_NAMES } from "../../engine/project/project";
import type { Sentence } from "../../engine/project/sentences";
import { findTactics } from "../../engine/project/tactics";
import { located } from "../../engine/project/text";
import { onPluginStatus } from "../coq/installation";
import { Prover } from "../coq/prover";
import { requireTrust, showError } from "../messages";
import { Panel } from "../panel/panel";
import type { Session } from "../window/session";
import { Anchor } from "./anchor";
import { GoalEditor, titleOf } from "./edit";
import { goalAt } from "./goals";
import { replaceTactic, solveHere } from "./plain";
import { reworded, startProver } from "./reach";
import { isCoq } from "./sources";
import { sentenceWith, type Target, targetAt, textBefore } from "./target";

const TITLE = "Diagram Preview";
/** The cursor must rest this long, and Coq work this long before the picture gives way to a status. */
const DELAY_MS = 200;

/** The goal that the preview stays on, for when the window is reloaded. */
interface Bookmark {
  readonly file: string;
  readonly offset: number;
  readonly pinned: boolean;
  readonly editing: boolean;
}

const BOOKMARK = "preview";

/** One run of Coq up to a goal, which lasts for as long as that goal is shown. */
interface Run {
  /** The file, and its text before the goal. */
  readonly prefix: string;
  readonly signal: AbortSignal;
  session?: Session;
  superseded?: boolean;
}

export class Preview {
  static current?: Preview;
  /** The window is going, and what ends from now on is to come back. */
  static isClosing = false;

  private anchor?: Anchor;
  private prover?: Prover;
  private run?: Run;
  /** Interrupts every run that is under way or waiting. */
  private interrupt = new AbortController();
  /** Coq does one thing at a time. */
  private queue: Promise<void> = Promise.resolve();
  private timer?: NodeJS.Timeout;
  private pinned = false;
  private editing = false;
  /** The user has turned down the offer to build the plugin, and is not asked again until they ask for the preview. */
  private declined = false;
  /** The names of the files that have changed on disk since Coq read them. */
  private readonly changed = new Set<string>();

  /** Opens the preview, or brings it forward. */
  static async show(memory: Memento, restored?: WebviewPanel): Promise<void> {
    if (!requireTrust() || (restored && Preview.current)) return void restored?.dispose();
    const editor = [window.activeTextEditor, ...window.visibleTextEditors].find((one) => one && isCoq(one.document));
    const panel = (): Panel => (restored ? new Panel(restored) : Panel.open("preview", TITLE, editor?.document));
    const bookmark = restored && memory.get<Bookmark>(BOOKMARK);
    const preview = (Preview.current ??= new Preview(panel(), memory));
    preview.declined = false;
    preview.panel.reveal(true);
    if (bookmark) await preview.resume(bookmark);
    preview.follow(editor);
  }

  private constructor(
    readonly panel: Panel,
    private readonly memory: Memento,
  ) {
    const watcher = workspace.createFileSystemWatcher(`**/{*.diag,*.vo,${PROJECT_FILE_NAMES.join(",")}}`);
    const noteChange = ({ path }: Uri): void => void this.changed.add(basename(path));
    const subscriptions = Disposable.from(
      watcher,
      ...[watcher.onDidChange, watcher.onDidCreate, watcher.onDidDelete].map((event) => event(noteChange)),
      onPluginStatus(({ kind }) => kind === "ready" && this.retry()),
      window.onDidChangeActiveTextEditor((editor) => this.follow(editor)),
      window.onDidChangeTextEditorSelection(({ textEditor }) => this.follow(textEditor)),
      workspace.onDidChangeTextDocument(({ document }) => isCoq(document) && this.refreshSoon()),
    );
    panel.onMessage((message) => {
      if (message.kind === "pin") this.pin(message.pinned);
      if (message.kind === "startEditing") this.startEditing();
    });
    panel.closed.addEventListener("abort", () => {
      Preview.current = undefined;
      subscriptions.dispose();
      this.leave();
      this.enqueue(() => this.dropProver().then(() => this.anchor?.dispose()));
    });
    panel.onStop(() => {
      if (this.editing) return;
      this.leave();
      this.say("Stopped. Move the cursor to go on.");
    });
    this.say("Put the cursor in a proof.");
    panel.declare({ kind: "pinned", pinned: false });
  }

  pin(pinned = !this.pinned): void {
    this.pinned = pinned;
    this.panel.declare({ kind: "pinned", pinned });
    this.remember();
    this.follow(window.activeTextEditor);
  }

  /** Writes a plain proof of the goal that is shown. */
  async insertPlainProof(): Promise<void> {
    const place = await this.place();
    if (!place) return showError("The preview shows no goal.");
    await (place.target.tactic ? replaceTactic : solveHere)(place.document, place.target);
  }

  private async place(anchor = this.anchor): Promise<{ document: TextDocument; target: Target } | undefined> {
    const document = await anchor?.document();
    return anchor && document && { document, target: targetAt(document.getText(), anchor.offset) };
  }

  private async resume({ file, offset, pinned, editing }: Bookmark): Promise<void> {
    const document = await workspace.openTextDocument(Uri.parse(file)).then(undefined, () => undefined);
    if (document === undefined || !(pinned || editing)) return;
    this.moveTo(document, offset);
    if (editing) this.startEditing();
    this.pin(pinned);
  }

  private remember(): void {
    const { anchor, pinned, editing } = this;
    const bookmark =
      anchor && (pinned || editing)
        ? { file: anchor.file.toString(), offset: anchor.offset, pinned, editing }
        : undefined;
    if (Preview.isClosing || JSON.stringify(bookmark) === JSON.stringify(this.memory.get(BOOKMARK))) return;
    void this.memory.update(BOOKMARK, bookmark satisfies Bookmark | undefined);
  }

  private follow(editor: TextEditor | undefined): void {
    if (editor === undefined || !isCoq(editor.document) || this.pinned || this.editing) return;
    this.moveTo(editor.document, editor.document.offsetAt(editor.selection.active));
  }

  private moveTo(document: TextDocument, offset: number): void {
    this.anchor?.dispose();
    this.anchor = new Anchor(document, offset);
    this.anchor.onMove = () => this.remember();
    this.remember();
    this.refreshSoon();
  }

  /** The plugin has been built, perhaps by another command, and the user need not be asked about it any more. */
  private retry(): void {
    if (!this.declined) return;
    this.declined = false;
    this.leave();
    this.refreshSoon();
  }

  private refreshSoon(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.refresh(), DELAY_MS);
  }

  private async refresh(): Promise<void> {
    const { anchor } = this;
    const target = (await this.place())?.target;
    if (!anchor || !target || this.editing || this.declined || this.panel.closed.aborted) return;
    const prefix = `${anchor.file.toString()}\n${target.text.slice(0, target.tactic?.start ?? textBefore(target).length)}`;
    if (prefix === this.run?.prefix && this.changed.size === 0) return;
    this.leave(prefix);
    const run: Run = (this.run = { prefix, signal: this.interrupt.signal });
    this.enqueue(async () => {
      if (run.superseded) return;
      const slow = setTimeout(
        () => run.session || run.superseded || this.panel.showStatus("Running Coq", "busy"),
        DELAY_MS,
      );
      const status = await this.showGoal(run, anchor).finally(() => clearTimeout(slow));
      if (!run.superseded) this.say(status);
    });
  }

  /** Shows the goal until the run is left. Returns what there is to say when there is no picture. */
  private async showGoal(run: Run, anchor: Anchor): Promise<string> {
    const target = (await this.place(anchor))?.target;
    if (target === undefined) return `${basename(anchor.file.path)} is gone.`;
    const changed = [...this.changed];
    this.changed.clear();
    const outdated = (sentence: Sentence): boolean =>
      findTactics([sentence]).some(({ argument }) => changed.includes(basename(argument ?? "")));
    const librariesChanged = changed.some((name) => !name.endsWith(".diag"));
    if (librariesChanged || this.prover?.file.toString() !== anchor.file.toString()) await this.dropProver();
    if (this.prover === undefined) {
      const start = await Prover.start(anchor.file, target.text);
      this.declined = start.kind === "declined";
      if (start.kind !== "started") return start.kind === "problem" ? start.message : "Coq was not started.";
      this.prover = start.prover;
    }

    const { signal } = run;
    const arrival = await this.prover.advance(textBefore(target), { signal, outdated });
    if (arrival.kind === "rejected")
      return located(basename(anchor.file.path), target.text, arrival.start, arrival.message);
    if (arrival.kind === "exited") return arrival.message;
    if (arrival.kind === "interrupted" || !arrival.inProof || run.superseded) return "Put the cursor in a proof.";
    const reply = await this.prover.attempt([sentenceWith(target, "diagram edit")], signal, {
      mode: "preview",
      onSession: (session) => {
        run.session = session;
        if (run.superseded) session.hangUp();
        else this.panel.attach(session, "preview");
      },
    });
    return "message" in reply ? reworded(reply.message) : "There is no goal here.";
  }

  /** Ends the run. Coq is interrupted unless what it is doing is part of the next prefix too. */
  private leave(nextPrefix = ""): void {
    const { run } = this;
    if (run === undefined) return;
    this.run = undefined;
    run.superseded = true;
    if (run.session !== undefined) run.session.hangUp();
    else if (!nextPrefix.startsWith(run.prefix)) {
      this.interrupt.abort();
      this.interrupt = new AbortController();
    }
  }

  /** The editor takes over the panel and the running Coq, and hands them back. */
  private startEditing(): void {
    const { panel } = this;
    if (this.editing) return;
    this.editing = true;
    this.leave();
    panel.showStatus("Opening the editor", "busy");
    this.remember();
    this.enqueue(async () => {
      try {
        await this.edit();
      } finally {
        panel.title = TITLE;
        this.editing = false;
        this.remember();
        this.refreshSoon();
      }
    });
  }

  private async edit(): Promise<void> {
    const { panel } = this;
    const place = await this.place();
    if (place === undefined) return this.say("Put the cursor in a proof.");
    const { document, target } = place;
    const other = goalAt(document, target);
    if (other) return other.panel?.reveal();
    panel.title = titleOf(document, target);
    const editor = new GoalEditor(document, target, panel);
    try {
      if (this.prover?.file.toString() !== document.uri.toString()) await this.dropProver();
      this.prover ??= await startProver(document);
      if (this.prover) await editor.run(this.prover);
    } finally {
      editor.dispose();
    }
  }

  private async dropProver(): Promise<void> {
    await this.prover?.stop();
    this.prover = undefined;
  }

  private enqueue(job: () => Promise<void>): void {
    this.queue = this.queue.then(job).catch((error: Error) => showError(`The preview failed: ${error.message}`));
  }

  private say(text: string): void {
    this.panel.showStatus(text, "none");
  }
}
