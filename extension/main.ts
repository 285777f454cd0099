/** The extension's entry point: it registers each part, and starts nothing until the workspace is trusted. */
import {
  type ExtensionContext,
  type TextDocument,
  type Uri,
  type WebviewPanel,
  commands,
  languages,
  window,
  workspace,
} from "vscode";
import { ACTIONS, type Action } from "../protocol/host";
import { buildPlugin, offerToBuild, onPluginStatus, pluginStatus } from "./coq/installation";
import { stopAllProvers } from "./coq/prover";
import { log, requireTrust, showError } from "./messages";
import { Editors } from "./proof/editors";
import { goalIn } from "./proof/goals";
import { replaceTactic, solveHere } from "./proof/plain";
import { Preview } from "./proof/preview";
import { shortenHere } from "./proof/shorten";
import { COQ, isCoq, onFirstCoqFile, serveCoqBuffers } from "./proof/sources";
import { nameLemmas, suggestionFixes } from "./proof/suggest";
import { type Target, targetAt } from "./proof/target";
import { checkScripts } from "./script/diagnostics";
import { keepScratchFilesIn } from "./script/scratch";
import { assistScripts } from "./script/language";
import { PREFIX } from "./settings";
import { openFirstProof } from "./walkthrough";
import { Panel, VIEW_TYPES } from "./panel/panel";
import { setTerminalEnvironment, serveExternalCoqs } from "./proof/external";

/**
 * A command for a place in a proof. A lens gives the file and the offset, a menu only the file, and the palette
 * neither. The work may last as long as the proof does, which is too long for a caller to wait.
 */
function atPlace(
  work: (document: TextDocument, target: Target) => Promise<void>,
): (file?: Uri, offset?: number) => void {
  async function find(file?: Uri, offset?: number): Promise<void> {
    const at = (document: TextDocument, cursor: number): Promise<void> =>
      work(document, targetAt(document.getText(), cursor));
    if (file !== undefined && typeof offset === "number") return at(await workspace.openTextDocument(file), offset);
    const editor = [window.activeTextEditor, ...window.visibleTextEditors].find((one) => one && isCoq(one.document));
    if (editor === undefined) return showError("Put the cursor in a proof, in a Coq file.");
    return at(editor.document, editor.document.offsetAt(editor.selection.active));
  }
  return (file, offset) => void find(file, offset).catch((error: Error) => showError(error.message));
}

function perform(action: Action): void {
  const panel = Panel.for(action);
  if (panel) panel.perform(action);
  else
    showError(`"${ACTIONS[action]}" needs a diagram. Put the cursor in a proof, and open the editor or the preview.`);
}

export async function activate(context: ExtensionContext): Promise<void> {
  keepScratchFilesIn(context.globalStorageUri);
  const editors = new Editors(context.workspaceState);

  const actions = (Object.keys(ACTIONS) as Action[]).map((action) => [action, () => perform(action)] as const);
  const handlers = {
    ...Object.fromEntries(actions),
    edit: atPlace((document, target) => editors.edit(document, target)),
    solveHere: atPlace(solveHere),
    shorten: atPlace(shortenHere),
    nameLemmas: atPlace(nameLemmas),
    insertPlainProof(file?: Uri, offset?: number) {
      const panel = typeof offset !== "number" && Panel.current?.isActive ? Panel.current : undefined;
      if (panel && goalIn(panel)) panel.finishPlainly();
      else if (panel && panel === Preview.current?.panel)
        Preview.current.insertPlainProof().catch((error: Error) => showError(error.message));
      else atPlace(replaceTactic)(file, offset);
    },
    preview: () => Preview.show(context.workspaceState),
    pinPreview: () => Preview.current?.pin(),
    openScript: () => Panel.current?.openScript(),
    openFirstProof: () => openFirstProof(context),
    async buildPlugin() {
      if (!requireTrust() || !(await buildPlugin())) return;
      await pluginStatus();
      void window.showInformationMessage("The Coq plugin is built.");
    },
  };

  context.subscriptions.push(
    editors,
    serveCoqBuffers(),
    languages.registerCodeActionsProvider(COQ, suggestionFixes),
    { dispose: () => (Preview.isClosing = true) },
    checkScripts(),
    assistScripts(),
    ...Object.entries(handlers).map(([name, handler]) => commands.registerCommand(`${PREFIX}.${name}`, handler)),
    window.registerWebviewPanelSerializer(VIEW_TYPES.edit, { deserializeWebviewPanel: (tab) => editors.restore(tab) }),
    window.registerWebviewPanelSerializer(VIEW_TYPES.preview, {
      deserializeWebviewPanel: (tab: WebviewPanel) => Preview.show(context.workspaceState, tab),
    }),
    workspace.onDidGrantWorkspaceTrust(() => prepareForExternalCoqs(context)),
    log,
  );
  if (workspace.isTrusted) await prepareForExternalCoqs(context);
}

/** Prepares for the Coqs that the user starts. */
async function prepareForExternalCoqs({
  environmentVariableCollection: terminals,
  subscriptions,
}: ExtensionContext): Promise<void> {
  // Windows has no Unix sockets. A command that needs them says to use WSL.
  if (process.platform === "win32") return;
  // What we set names a socket and a build, and neither need outlast this window.
  terminals.persistent = false;
  subscriptions.push(onPluginStatus((status) => setTerminalEnvironment(terminals, status)));
  try {
    subscriptions.push(await serveExternalCoqs(terminals));
  } catch (error) {
    showError(`Coq cannot reach this window: ${(error as Error).message}`);
  }
  subscriptions.push(
    onFirstCoqFile(async (source) => {
      const status = await pluginStatus(source);
      if (status.kind === "stale" && (await offerToBuild(status, source, false))) await pluginStatus(source);
    }),
  );
}

export function deactivate(): Promise<void> {
  return stopAllProvers();
}
