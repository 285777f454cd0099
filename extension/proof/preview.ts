/** The panel that shows the goal at the cursor. It keeps one Coq running, for the file that it shows. */
import { basename } from "node:path";
import { Disposable, type TextEditor, type Uri, type WebviewPanel, window, workspace } from "vscode";
import { PROJECT_FILE_NAMES } from "../../engine/project/project";
import type { Sentence } from "../../engine/project/sentences";
import { findTactics } from "../../engine/project/tactics";
import { located } from "../../engine/project/text";
import { Prover } from "../coq/prover";
import { requireTrust, showError } from "../messages";
import { Panel } from "../window/panel";
import type { Session } from "../window/session";
import { Anchor } from "./anchor";
import { editDiagram, titleOf } from "./edit";
import { isCoq } from "./sources";
import { sentenceWith, textBefore } from "./target";

const TITLE = "Diagram Preview";
/** The cursor must rest this long, and Coq work this long before the picture gives way to a status. */
const PATIENCE_MS = 200;

/** One trip to a goal, which lasts for as long as that goal is shown. */
interface Visit {
  /** The file, and its text before the goal. */
  readonly route: string;
  readonly signal: AbortSignal;
  session?: Session;
  superseded?: boolean;
}

export class Preview {
  static current?: Preview;

  private anchor?: Anchor;
  private prover?: Prover;
  private visit?: Visit;
  /** Interrupts every visit that is under way or waiting. */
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
  static show(restored?: WebviewPanel): void {
    if (!requireTrust() || (restored && Preview.current)) return void restored?.dispose();
    const preview = (Preview.current ??= new Preview(restored ? new Panel(restored) : Panel.open("preview", TITLE)));
    preview.declined = false;
    preview.panel.reveal(true);
    preview.follow(window.activeTextEditor ?? window.visibleTextEditors.find(({ document }) => isCoq(document)));
  }

  private constructor(private readonly panel: Panel) {
    const watcher = workspace.createFileSystemWatcher(`**/{*.diag,*.vo,${PROJECT_FILE_NAMES.join(",")}}`);
    const noteChange = ({ path }: Uri): void => void this.changed.add(basename(path));
    const subscriptions = Disposable.from(
      watcher,
      ...[watcher.onDidChange, watcher.onDidCreate, watcher.onDidDelete].map((event) => event(noteChange)),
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
    this.say("Put the cursor in a proof.");
  }

  pin(pinned = !this.pinned): void {
    this.pinned = pinned;
    this.panel.declare({ kind: "pinned", pinned });
    this.follow(window.activeTextEditor);
  }

  private follow(editor: TextEditor | undefined): void {
    if (editor === undefined || !isCoq(editor.document) || this.pinned || this.editing) return;
    this.anchor?.dispose();
    this.anchor = new Anchor(editor.document, editor.document.offsetAt(editor.selection.active));
    this.refreshSoon();
  }

  private refreshSoon(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.refresh(), PATIENCE_MS);
  }

  private async refresh(): Promise<void> {
    const { anchor } = this;
    const target = await anchor?.target();
    if (!anchor || !target || this.editing || this.declined || this.panel.closed.aborted) return;
    const route = `${anchor.file.toString()}\n${target.text.slice(0, target.tactic?.start ?? textBefore(target).length)}`;
    if (route === this.visit?.route && this.changed.size === 0) return;
    this.leave(route);
    const visit: Visit = (this.visit = { route, signal: this.interrupt.signal });
    this.enqueue(async () => {
      if (visit.superseded) return;
      const slow = setTimeout(() => visit.session ?? this.say("Running Coq", true), PATIENCE_MS);
      const status = await this.travel(visit, anchor).finally(() => clearTimeout(slow));
      if (!visit.superseded) this.say(status);
    });
  }

  /** Shows the goal until the visit is left. Returns what there is to say when there is no picture. */
  private async travel(visit: Visit, anchor: Anchor): Promise<string> {
    const target = await anchor.target();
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

    const { signal } = visit;
    const arrival = await this.prover.advance(textBefore(target), { signal, outdated });
    if (arrival.kind === "rejected")
      return located(basename(anchor.file.path), target.text, arrival.start, arrival.message);
    if (arrival.kind === "exited") return arrival.message;
    if (arrival.kind === "interrupted" || !arrival.inProof || visit.superseded) return "Put the cursor in a proof.";
    const reply = await this.prover.attempt([sentenceWith(target, "diagram edit")], signal, {
      mode: "preview",
      onSession: (session) => {
        visit.session = session;
        if (visit.superseded) session.hangUp();
        else this.panel.attach(session, "preview");
      },
    });
    return "message" in reply ? reply.message : "There is no goal here.";
  }

  /** Ends the visit. Coq is interrupted unless what it is doing lies on the next route too. */
  private leave(nextRoute = ""): void {
    const { visit } = this;
    if (visit === undefined) return;
    this.visit = undefined;
    visit.superseded = true;
    if (visit.session !== undefined) visit.session.hangUp();
    else if (!nextRoute.startsWith(visit.route)) {
      this.interrupt.abort();
      this.interrupt = new AbortController();
    }
  }

  /** The editor takes over the panel and the running Coq, and hands them back. */
  private startEditing(): void {
    const { anchor, prover, panel } = this;
    if (anchor === undefined || prover === undefined || this.editing) return;
    this.editing = true;
    this.leave();
    this.enqueue(async () => {
      try {
        panel.title = titleOf(await anchor.document(), await anchor.target());
        await editDiagram(anchor, panel, prover);
      } finally {
        panel.title = TITLE;
        this.editing = false;
        this.refreshSoon();
      }
    });
  }

  private async dropProver(): Promise<void> {
    await this.prover?.stop();
    this.prover = undefined;
  }

  private enqueue(job: () => Promise<void>): void {
    this.queue = this.queue.then(job).catch((error: Error) => showError(`The preview failed: ${error.message}`));
  }

  private say(text: string, busy = false): void {
    this.panel.declare({ kind: "status", text, busy });
  }
}
