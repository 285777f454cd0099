/** The user's settings, as package.json declares them. */
import { type Uri, workspace } from "vscode";

/** Of every setting, command and context key. */
export const PREFIX = "commutativeDiagrams";

interface Settings {
  readonly coqDirectory: string;
  readonly proofStorage: "file" | "inline";
  readonly codeLens: boolean;
}

export function setting<K extends keyof Settings>(key: K, scope?: Uri): Settings[K] {
  return workspace.getConfiguration(PREFIX, scope).get(key) as Settings[K];
}
