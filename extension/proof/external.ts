/** Opens panels for a Coq that something else started: VsCoq, coq-lsp, or `make` in a terminal. */
import { delimiter, dirname } from "node:path";
import {
  Disposable,
  type EnvironmentVariableCollection,
  type TextDocument,
  ViewColumn,
  window,
  workspace,
} from "vscode";
import { listen, realPath } from "../../engine/editor/registry";
import { splitSentences } from "../../engine/project/sentences";
import { findTactics, proofName, type Verb } from "../../engine/project/tactics";
import { lineAndColumn } from "../../engine/project/text";
import { type OpenParams, WINDOW_VARIABLE } from "../../protocol/editor";
import type { PluginStatus } from "../coq/installation";
import { showError } from "../messages";
import { Panel } from "../panel/panel";
import { Session } from "../window/session";
import { registerGoal } from "./goals";
import { insertPlainProof } from "./plain";
import { replayingTactic, type Target, targetAt } from "./target";

const SCRIPT_VERBS: readonly Verb[] = ["run", "edit", "exec", "step"];

/** The tactic that opened the session. The buffer may differ from the file that Coq read, so its line only breaks ties. */
function tacticIn(document: TextDocument, { place, source }: OpenParams): Target | undefined {
  if (place.file === undefined || realPath(document.fileName) !== realPath(place.file)) return undefined;
  const text = document.getText();
  const sentences = splitSentences(text);
  const argument = source.kind === "file" ? source.name : source.kind === "inline" ? source.text : undefined;
  const alike = findTactics(sentences).filter(
    (tactic) =>
      SCRIPT_VERBS.includes(tactic.verb) &&
      tactic.argument === argument &&
      [undefined, place.proof].includes(proofName(sentences, tactic.start)),
  );
  const [tactic, other] =
    alike.length > 1 ? alike.filter(({ start }) => lineAndColumn(text, start).line === place.line) : alike;
  return tactic && !other ? targetAt(text, tactic.start) : undefined;
}

async function replaceByPlainProof(params: OpenParams, inline: string): Promise<void> {
  const { place, source } = params;
  const document = place.file === undefined ? undefined : await workspace.openTextDocument(place.file);
  const target = document && tacticIn(document, params);
  if (!document || !target)
    return showError(
      "The diagram is finished, but its tactic was not found in the file, so no plain proof was written.",
    );
  await window.showTextDocument(document, { viewColumn: ViewColumn.One, preview: false });
  const tactic = source.kind === "file" ? undefined : replayingTactic({ kind: "inline", script: inline }, "");
  await insertPlainProof(document, target, tactic);
}

async function host(session: Session): Promise<void> {
  const { params } = session;
  const panel = Panel.open("edit", `Diagram: ${params.title}`);
  const goal = registerGoal({ locate: (document) => tacticIn(document, params), panel, scriptFile: params.file });
  panel.attach(session, "edit");
  const ending = await session.ended;
  const lost = "The connection to Coq was lost. The steps so far are kept: run the tactic again to go on.";
  if (ending) panel.announce(ending);
  else if (!panel.closed.aborted) void window.showWarningMessage(lost);
  goal.dispose();
  panel.close();
  if (ending?.kind === "finished" && panel.wantsPlainProof) await replaceByPlainProof(params, ending.inline);
}

/** A file that is open outside the workspace counts too. */
function folders(): string[] {
  const outside = workspace.textDocuments.filter(({ uri }) => uri.scheme === "file" && uri.path.endsWith(".v"));
  const roots = (workspace.workspaceFolders ?? []).map(({ uri }) => uri.fsPath);
  return [
    ...new Set([
      ...roots,
      ...outside.filter(({ uri }) => !workspace.getWorkspaceFolder(uri)).map(({ uri }) => dirname(uri.fsPath)),
    ]),
  ];
}

export async function serveExternalCoqs(terminals: EnvironmentVariableCollection): Promise<Disposable> {
  const onSession = (session: Session): void => void host(session).catch((error: Error) => showError(error.message));
  const listener = await listen((socket) => Session.accept(socket, { mode: "edit", onSession }));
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
export function setTerminalEnvironment(terminals: EnvironmentVariableCollection, status: PluginStatus): void {
  if (status.kind !== "ready") return;
  // Once the plugin is installed, these may no longer be set.
  for (const name of ["OCAMLPATH", "COQPATH", "ROCQPATH"]) if (!(name in status.env)) terminals.delete(name);
  for (const [name, value] of Object.entries(status.env)) {
    if (name.endsWith("PATH")) terminals.prepend(name, value.split(delimiter)[0] + delimiter);
    else terminals.replace(name, value);
  }
}
