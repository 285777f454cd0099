/** Finds the user's Coq and a plugin that was built for it, and offers to build one. `comdiag` does the work. */
import { delimiter } from "node:path";
import { type Event, EventEmitter, ProgressLocation, type Uri, commands, window } from "vscode";
import { findToplevel } from "../../engine/project/programs";
import type { Project } from "../../engine/project/project";
import { Toplevel } from "../../engine/project/toplevel";
import { asPlainText, log, showError } from "../messages";
import { PREFIX, setting } from "../settings";
import { killBundle, startBundle } from "./bundles";

/** What `comdiag env --json` prints. */
export type PluginStatus =
  | { readonly kind: "ready"; readonly env: Readonly<Record<string, string>> }
  | { readonly kind: "unbuilt" | "stale" | "missing"; readonly reason: string };

function userEnvironment(scope?: Uri): NodeJS.ProcessEnv {
  const path = [setting("coqDirectory", scope), process.env.PATH].filter(Boolean).join(delimiter);
  return { ...process.env, PATH: path };
}

interface Finished {
  readonly ok: boolean;
  readonly stdout: string;
  readonly stderr: string;
}

function comdiag(args: readonly string[], scope?: Uri, watch?: (child: ReturnType<typeof startBundle>) => void) {
  const child = startBundle("cli", args, userEnvironment(scope));
  const text = { stdout: "", stderr: "" };
  child.stdin.end();
  child.stdout.setEncoding("utf8").on("data", (chunk: string) => (text.stdout += chunk));
  child.stderr.setEncoding("utf8").on("data", (chunk: string) => (text.stderr += chunk));
  watch?.(child);
  return new Promise<Finished>((resolve, reject) => {
    child.on("error", reject).on("close", (status) => resolve({ ok: status === 0, ...text }));
  });
}

const statuses = new EventEmitter<PluginStatus>();
export const onPluginStatus: Event<PluginStatus> = statuses.event;

export async function pluginStatus(scope?: Uri): Promise<PluginStatus> {
  const { stdout, stderr } = await comdiag(["env", "--json"], scope);
  const status: PluginStatus = stdout.startsWith("{")
    ? (JSON.parse(stdout) as PluginStatus)
    : { kind: "missing", reason: stderr.trim() };
  statuses.fire(status);
  return status;
}

let building: Thenable<boolean> | undefined;

/** Two proofs that find the plugin missing share one build. */
export async function buildPlugin(scope?: Uri): Promise<boolean> {
  const options = { location: ProgressLocation.Notification, title: "Building the Coq plugin", cancellable: true };
  building ??= window.withProgress(options, async (progress, cancellation) => {
    const { ok, stdout, stderr } = await comdiag(["setup"], scope, (child) => {
      child.stderr.on("data", (chunk: string) => progress.report({ message: asPlainText(chunk.split("\n")[0] ?? "") }));
      cancellation.onCancellationRequested(() => killBundle(child));
    });
    log.info(stderr + stdout);
    if (!ok && !cancellation.isCancellationRequested) {
      showError(`The plugin could not be built. ${stderr}`, { "Show the Log": () => log.show() });
    }
    return ok;
  });
  try {
    return await building;
  } finally {
    building = undefined;
  }
}

/** The question is modal when the user is waiting on its answer, since a notification hides itself after a while. */
export async function offerToBuild(
  status: PluginStatus & { reason: string },
  scope: Uri,
  modal: boolean,
): Promise<boolean> {
  const button = status.kind === "stale" ? "Rebuild the Plugin" : "Build the Plugin";
  return (
    (await window.showInformationMessage(asPlainText(status.reason), { modal }, button)) === button &&
    buildPlugin(scope)
  );
}

/** Whether Coq finds a plugin that we did not build: one from opam, say, or one that the project file names. */
async function hasOwnPlugin(project: Project, file: Uri): Promise<boolean> {
  const env = userEnvironment(file);
  const program = findToplevel(env);
  if (program.kind === "problem") return false;
  const coq = new Toplevel({ program, project, file: file.fsPath, env });
  const reply = await coq.send("Require CommutativeDiagrams.Core.");
  await coq.stop();
  return reply.kind === "accepted";
}

/** An environment in which Coq finds the plugin. If there is none, the user has been told why. */
export async function environmentFor(project: Project, file: Uri): Promise<NodeJS.ProcessEnv | undefined> {
  let status = await pluginStatus(file);
  if (status.kind === "unbuilt" && (await hasOwnPlugin(project, file))) return userEnvironment(file);
  if (status.kind === "unbuilt" || status.kind === "stale") {
    if (!(await offerToBuild(status, file, true))) return undefined;
    status = await pluginStatus(file);
  }
  if (status.kind === "ready") return { ...userEnvironment(file), ...status.env };
  showError(status.reason, {
    "Say Where Coq Is": () => commands.executeCommand("workbench.action.openSettings", `${PREFIX}.coqDirectory`),
  });
  return undefined;
}
