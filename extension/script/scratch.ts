/** Files for the inline scripts that are open as documents. They are real ones, so VS Code restores their tabs. */
import { createHash } from "node:crypto";
import { Uri } from "vscode";
import type { OpenParams } from "../../protocol/editor";

let storage: Uri | undefined;

export function keepScratchFilesIn(directory: Uri): void {
  storage = Uri.file(directory.fsPath);
}

/** It is the same when the same goal is opened again, and alone in its directory. */
export function scratchFile({ title, place, source, goal }: OpenParams): Uri {
  if (storage === undefined) throw new Error("The extension is not active.");
  const key = createHash("sha256").update(JSON.stringify([place.file ?? place.directory, title, source, goal]));
  return Uri.joinPath(storage, "scripts", key.digest("hex").slice(0, 16), `${title}.diag`);
}
