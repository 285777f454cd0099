/** What the user is told outside the panel. */
import { type LogOutputChannel, commands, window, workspace } from "vscode";

export const log: LogOutputChannel = window.createOutputChannel("Commutative Diagrams", { log: true });

/** A notification turns `[text](address)` into a link, even to a command, and ours quote the user's files. */
export function asPlainText(message: string): string {
  return message.replaceAll("](", "] (");
}

/** Shows an error, with a button for each remedy. */
export function showError(message: string, remedies: Record<string, () => unknown> = {}): void {
  log.error(message);
  void window
    .showErrorMessage(asPlainText(message), ...Object.keys(remedies))
    .then((chosen) => chosen !== undefined && remedies[chosen]?.());
}

/** Checking a Coq file runs whatever plugins it loads, so all that starts a process asks this first. */
export function requireTrust(): boolean {
  if (!workspace.isTrusted) {
    showError("Commutative Diagrams does not start Coq in an untrusted workspace.", {
      "Manage Workspace Trust": () => commands.executeCommand("workbench.trust.manage"),
    });
  }
  return workspace.isTrusted;
}
