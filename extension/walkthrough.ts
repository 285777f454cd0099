/** The file that the walkthrough takes a newcomer through, and what ticks its steps. */
import { existsSync } from "node:fs";
import { type ExtensionContext, Uri, ViewColumn, commands, window, workspace } from "vscode";
import { PREFIX } from "./settings";

const NAME = "FirstProof.v";

/**
 * VS Code ticks no step for a command that a lens runs, so the steps wait for context keys. A key is set only for a
 * moment, since one that is set before the walkthrough opens never ticks its step.
 */
export function reachMilestone(name: "opened" | "stepped" | "finished"): void {
  const set = (value: boolean): Thenable<unknown> => commands.executeCommand("setContext", `${PREFIX}.${name}`, value);
  void set(true).then(() => set(false));
}

/** Opens a copy in the extension's own storage, so that the user's project gains no file. */
export async function openFirstProof({ extensionUri, globalStorageUri }: ExtensionContext): Promise<void> {
  const copy = Uri.joinPath(Uri.file(globalStorageUri.fsPath), NAME);
  if (!existsSync(copy.fsPath)) {
    await workspace.fs.writeFile(
      copy,
      await workspace.fs.readFile(Uri.joinPath(extensionUri, "media", "walkthrough", NAME)),
    );
  }
  await window.showTextDocument(copy, { viewColumn: ViewColumn.Beside });
}
