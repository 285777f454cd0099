/** A tab that holds the webview. It relays between the webview and one session at a time, and keeps no proof state. */
import { homedir } from "node:os";
import { basename, dirname, join } from "node:path";
import { type Event, EventEmitter, Uri, ViewColumn, type WebviewPanel, commands, env, window, workspace } from "vscode";
import type { Action, FromWebview, ToWebview } from "../../protocol/host";
import { page } from "../../protocol/page";
import type { Mode } from "../../protocol/view";
import { showError } from "../messages";
import { ScriptDocument } from "../script/document";
import { PREFIX } from "../settings";
import type { Session } from "./session";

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
      this.session?.cancel();
      closing.abort();
    });
  }

  static open(mode: Mode, title: string): Panel {
    const where = { viewColumn: ViewColumn.Beside, preserveFocus: mode === "preview" };
    return new Panel(window.createWebviewPanel(VIEW_TYPES[mode], title, where, { retainContextWhenHidden: true }));
  }

  /** The one that commands of the palette are meant for. */
  static get current(): Panel | undefined {
    return panels[0];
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
    this.standing.delete("status");
    session.onShow((message) => this.session === session && this.post({ kind: "engine", message }));
    void session.ended.then(() => {
      script?.dispose();
      if (this.session === session) this.session = this.script = undefined;
    });
  }

  /** Tells the webview something that stays true, such as its status, until there is more to say. */
  declare(message: ToWebview & { kind: "status" | "pinned" }): void {
    this.standing.set(message.kind, message);
    this.post(message);
  }

  /** The panel takes the focus, since some actions go on with the keyboard and the clipboard needs it. */
  perform(action: Action): void {
    this.reveal();
    this.post({ kind: "action", action });
  }

  /** If Finish is refused, the session goes on and the wish is forgotten. */
  finishPlainly(): void {
    if (!this.session) return;
    this.wantsPlainProof = true;
    const watch = this.session.onShow(({ kind }) => {
      if (kind === "problem") this.wantsPlainProof = false;
      if (kind === "problem" || kind === "ended") watch.dispose();
    });
    this.session.act({ kind: "finish" });
  }

  async openScript(line?: number): Promise<void> {
    await this.script?.show(this.tab.viewColumn === ViewColumn.One ? ViewColumn.Two : ViewColumn.One, line);
  }

  reveal(preserveFocus = false): void {
    this.tab.reveal(undefined, preserveFocus);
  }

  close(): void {
    this.tab.dispose();
  }

  private post(message: ToWebview): void {
    if (!this.closed.aborted) void this.tab.webview.postMessage(message);
  }

  private async receive(message: FromWebview): Promise<void> {
    this.received.fire(message);
    switch (message.kind) {
      case "engine":
        if (message.message.kind === "ready") this.standing.forEach((said) => this.post(said));
        return this.session?.act(message.message);
      case "copy":
        return env.clipboard.writeText(message.text);
      case "save":
        return this.save(message.name, message.text);
      case "openScript":
        return this.openScript(message.line);
    }
  }

  private async save(name: string, text: string): Promise<void> {
    const place = this.session?.params.place;
    const directory = place?.file === undefined ? (place?.directory ?? homedir()) : dirname(place.file);
    const file = await window.showSaveDialog({ defaultUri: Uri.file(join(directory, basename(name))) });
    try {
      if (file !== undefined) await workspace.fs.writeFile(file, Buffer.from(text));
    } catch (error) {
      showError(`${file?.fsPath} could not be written: ${(error as Error).message}`);
    }
  }
}
