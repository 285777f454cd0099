/** The file that the walkthrough takes a newcomer through. */
import { existsSync } from "node:fs";
import { type ExtensionContext, Uri, ViewColumn, window, workspace } from "vscode";

const NAME = "FirstProof.v";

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
