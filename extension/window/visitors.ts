/** Lends the window to a Coq that something else started: VsCoq, coq-lsp, or `make` in a terminal. */
import { delimiter, dirname } from "node:path";
import { Disposable, type EnvironmentVariableCollection, window, workspace } from "vscode";
import { listen } from "../../engine/editor/registry";
import { WINDOW_VARIABLE } from "../../protocol/editor";
import type { PluginStatus } from "../coq/installation";
import { Panel } from "./panel";
import { Session } from "./session";

function host(session: Session): void {
  const panel = Panel.open("edit", `Diagram: ${session.params.title}`);
  panel.attach(session, "edit");
  void session.ended.then((ending) => {
    const lost = "The connection to Coq was lost. The steps so far are kept: run the tactic again to go on.";
    if (ending === undefined && !panel.closed.aborted) void window.showWarningMessage(lost);
    panel.close();
  });
}

/** A file that is open outside the workspace counts too. */
function folders(): string[] {
  const strays = workspace.textDocuments.filter(({ uri }) => uri.scheme === "file" && uri.path.endsWith(".v"));
  const roots = (workspace.workspaceFolders ?? []).map(({ uri }) => uri.fsPath);
  return [
    ...new Set([
      ...roots,
      ...strays.filter(({ uri }) => !workspace.getWorkspaceFolder(uri)).map(({ uri }) => dirname(uri.fsPath)),
    ]),
  ];
}

export async function welcomeVisitors(terminals: EnvironmentVariableCollection): Promise<Disposable> {
  const listener = await listen((socket) => Session.accept(socket, { mode: "edit", onSession: host }));
  const announce = (): void => listener.announce(folders());
  announce();
  terminals.replace(WINDOW_VARIABLE, listener.socket);
  // Other extensions share this process, and the language servers that they start inherit its environment.
  process.env[WINDOW_VARIABLE] = listener.socket;
  return Disposable.from(
    workspace.onDidChangeWorkspaceFolders(announce),
    workspace.onDidOpenTextDocument(({ uri }) => uri.path.endsWith(".v") && announce()),
    window.onDidChangeWindowState(({ focused }) => focused && announce()),
    listener,
  );
}

/** Lets a plain `coqc` in this window's terminals find the plugin that we built, and its engine. */
export function equipTerminals(terminals: EnvironmentVariableCollection, status: PluginStatus): void {
  if (status.kind !== "ready") return;
  for (const [name, value] of Object.entries(status.env)) {
    if (name.endsWith("PATH")) terminals.prepend(name, value.split(delimiter)[0] + delimiter);
    else terminals.replace(name, value);
  }
}
