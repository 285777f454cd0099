/** A tab that holds the webview. It relays between the webview and one session at a time, and keeps no proof state. */
import { homedir } from "node:os";
import { basename, dirname, join } from "node:path";
import {
  type Disposable,
  type Event,
  EventEmitter,
  type TextDocument,
  Uri,
  ViewColumn,
  type WebviewPanel,
  commands,
  env,
  window,
  workspace,
} from "vscode";
import type { Ending } from "../../protocol/editor";
import { type Action, type FromWebview, type ToWebview, VIEWING_ACTIONS } from "../../protocol/host";
import { page } from "../../protocol/page";
import { CONFIRMATION, type FromView, type Mode } from "../../protocol/view";
import { asPlainText, showError } from "../messages";
import { ScriptDocument } from "../script/document";
import { PREFIX } from "../settings";
import { reachMilestone } from "../walkthrough";
import type { Session } from "../window/session";

export const VIEW_TYPES: Record<Mode, string> = { edit: `${PREFIX}.editor`, preview: `${PREFIX}.preview` };

const bundles = Uri.file(__dirname);

/** The most recently active first. */
let panels: Panel[] = [];

function setPanels(open: Panel[]): void {
  panels = open;
  void commands.executeCommand("setContext", `${PREFIX}.isOpen`, open.length > 0);
}

export class Panel {
  /** Aborted when the tab is closed. */
  readonly closed: AbortSignal;
  /** The user has asked for a plain proof, in place of the tactic that Finish leaves. */
  wantsPlainProof = false;
  private session?: Session;
  private script?: ScriptDocument;
  private lastMessage?: string;
  /** What a webview that has just loaded must be told again. */
  private readonly standing = new Map<ToWebview["kind"], ToWebview>();
  private readonly received = new EventEmitter<FromWebview>();
  readonly onMessage: Event<FromWebview> = this.received.event;

  /** Takes over a tab, which VS Code may have restored. */
  constructor(private readonly tab: WebviewPanel) {
    const { webview } = tab;
    const address = (name: string): string => webview.asWebviewUri(Uri.joinPath(bundles, name)).toString();
    const icon = (theme: string): Uri => Uri.joinPath(bundles, "..", "media", "icons", `square-${theme}.svg`);
    tab.iconPath = { light: icon("light"), dark: icon("dark") };
    webview.options = { enableScripts: true, localResourceRoots: [bundles] };
    webview.onDidReceiveMessage((message: FromWebview) => this.receive(message));
    const [script, style] = [address("webview.js"), address("webview.css")];
    webview.html = page({ script, style, origin: webview.cspSource, connect: "'none'" });

    const closing = new AbortController();
    this.closed = closing.signal;
    const others = (): Panel[] => panels.filter((panel) => panel !== this);
    setPanels([this, ...panels]);
    tab.onDidChangeViewState(() => tab.active && setPanels([this, ...others()]));
    tab.onDidDispose(() => {
      setPanels(others());
      this.script?.flush();
      this.session?.cancel();
      closing.abort();
    });
  }

  /** It opens beside the document, and not beside the active tab, which could put it on top of the document. */
  static open(mode: Mode, title: string, beside?: TextDocument): Panel {
    const column = window.visibleTextEditors.find(({ document }) => document === beside)?.viewColumn;
    const where = {
      viewColumn: column === undefined ? ViewColumn.Beside : column + 1,
      preserveFocus: mode === "preview",
    };
    return new Panel(window.createWebviewPanel(VIEW_TYPES[mode], title, where, { retainContextWhenHidden: true }));
  }

  /** The one that commands of the palette are meant for. */
  static get current(): Panel | undefined {
    return panels[0];
  }

  /** The one that an action is meant for. A preview changes no proof, so it passes those that do to the latest editor. */
  static for(action: Action): Panel | undefined {
    return (VIEWING_ACTIONS.includes(action) ? undefined : panels.find(({ script }) => script)) ?? Panel.current;
  }

  get isActive(): boolean {
    return !this.closed.aborted && this.tab.active;
  }

  set title(title: string) {
    if (!this.closed.aborted) this.tab.title = title;
  }

  attach(session: Session, mode: Mode): void {
    if (this.closed.aborted) return session.hangUp();
    const script = mode === "edit" ? new ScriptDocument(session) : undefined;
    [this.session, this.script] = [session, script];
    this.wantsPlainProof = false;
    this.standing.delete("status");
    if (mode === "edit") reachMilestone("opened");
    session.onShow((message) => {
      if (this.session !== session) return;
      if (message.kind === "problem") this.wantsPlainProof = false;
      if (message.kind === "view" && message.view.revision === 1) reachMilestone("stepped");
      if (message.kind === "ended") this.lastMessage = `${session.params.title}: ${message.message}`;
      this.post({ kind: "engine", message });
    });
    void session.ended.then((ending) => {
      script?.dispose(ending !== undefined);
      if (this.session === session) this.session = this.script = undefined;
    });
  }

  /** Covers the picture while Coq is `busy`, or takes it away when there is none. A session before it has no more say. */
  showStatus(text: string, picture: "busy" | "none"): void {
    this.session = this.script = undefined;
    this.declare({ kind: "status", text, busy: picture === "busy", blank: picture === "none" });
  }

  /** Tells the webview something that stays true until there is more to say. */
  declare(message: ToWebview & { kind: "status" | "pinned" }): void {
    this.standing.set(message.kind, message);
    this.post(message);
  }

  /** The Stop button of a status. */
  onStop(listener: () => void): Disposable {
    return this.onMessage((message) => {
      if (message.kind === "engine" && message.message.kind === "cancel" && !this.session) listener();
    });
  }

  /** Says how the session ended, since the panel closes too soon to be read. A Cancel that saved all needs no word. */
  announce(ending: Ending): void {
    if (ending.kind === "finished") reachMilestone("finished");
    if (this.lastMessage !== undefined && (ending.kind === "finished" || ending.unsaved))
      void window.showInformationMessage(asPlainText(this.lastMessage));
  }

  /** The panel takes the focus, since some actions go on with the keyboard and the clipboard needs it. */
  perform(action: Action): void {
    this.reveal();
    this.post({ kind: "action", action });
  }

  /** If Finish is refused, or the user keeps editing, the request is forgotten. */
  finishPlainly(): void {
    if (this.wantsPlainProof) return;
    if (!this.session) return showError("The diagram is not ready yet.");
    this.reveal();
    this.act({ kind: "finish", confirm: true });
    this.wantsPlainProof = true;
  }

  async openScript(line?: number): Promise<void> {
    if (!this.script) return showError("There is no script to open: no diagram is being edited in this panel.");
    const column = this.tab.viewColumn === ViewColumn.One ? ViewColumn.Two : ViewColumn.One;
    await this.script
      .show(column, line)
      .catch((error: Error) => showError(`The script cannot be opened: ${error.message}`));
  }

  reveal(preserveFocus = false): void {
    this.tab.reveal(undefined, preserveFocus);
  }

  close(): void {
    this.tab.dispose();
  }

  private act(message: FromView): void {
    const declines = message.kind === "answer" && message.answer === CONFIRMATION.no;
    if (declines || message.kind === "finish") this.wantsPlainProof = false;
    this.script?.flush();
    this.session?.act(message);
  }

  private post(message: ToWebview): void {
    if (!this.closed.aborted) void this.tab.webview.postMessage(message);
  }

  private async receive(message: FromWebview): Promise<void> {
    this.received.fire(message);
    switch (message.kind) {
      case "engine":
        if (message.message.kind === "ready") this.standing.forEach((said) => this.post(said));
        return this.act(message.message);
      case "copy":
        return env.clipboard.writeText(message.text);
      case "save":
        return this.save(message.name, Buffer.from(message.text, message.base64 ? "base64" : "utf8"));
      case "openScript":
        return this.openScript(message.line);
    }
  }

  private async save(name: string, contents: Uint8Array): Promise<void> {
    const place = this.session?.params.place;
    const directory = place?.file === undefined ? (place?.directory ?? homedir()) : dirname(place.file);
    const file = await window.showSaveDialog({ defaultUri: Uri.file(join(directory, basename(name))) });
    try {
      if (file !== undefined) await workspace.fs.writeFile(file, contents);
    } catch (error) {
      showError(`${file?.fsPath} could not be written: ${(error as Error).message}`);
    }
  }
}
