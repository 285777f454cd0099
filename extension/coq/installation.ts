/** Finds the user's Coq and a plugin that was built for it, and offers to build one. `comdiag` does the work. */
import { delimiter, dirname } from "node:path";
import { type Event, EventEmitter, ProgressLocation, type Uri, commands, extensions, window } from "vscode";
import { NO_WINDOWS, which } from "../../engine/install/programs";
import { findToplevel } from "../../engine/project/programs";
import { type Project, findProject } from "../../engine/project/project";
import { Toplevel } from "../../engine/project/toplevel";
import { asPlainText, log, showError } from "../messages";
import { PREFIX, setting } from "../settings";
import { killBundle, startBundle } from "./bundles";

/** What `comdiag env --json` prints. */
export type PluginStatus =
  | { readonly kind: "ready"; readonly env: Readonly<Record<string, string>>; readonly installable: boolean }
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

/** Why no Coq may be looked for, if there is a reason. Another Coq on `PATH` must not stand in for the one that was named. */
function obstacle(scope?: Uri): string | undefined {
  if (process.platform === "win32") return NO_WINDOWS;
  const directory = setting("coqDirectory", scope);
  if (!directory || which(["rocq", "coqc"], { PATH: directory })) return undefined;
  return `The setting ${PREFIX}.coqDirectory is ${directory}, and there is no rocq or coqc in that directory.`;
}

async function askForStatus(scope?: Uri): Promise<PluginStatus> {
  const reason = obstacle(scope);
  if (reason !== undefined) return { kind: "missing", reason };
  const { stdout, stderr } = await comdiag(["env", "--json"], scope);
  if (!stdout.startsWith("{")) return { kind: "missing", reason: stderr.trim() };
  tellOfUpgrade(stderr);
  return JSON.parse(stdout) as PluginStatus;
}

export async function pluginStatus(scope?: Uri): Promise<PluginStatus> {
  const status = await askForStatus(scope);
  statuses.fire(status);
  return status;
}

/** `comdiag` says what to rebuild when the plugin has become another. */
function tellOfUpgrade(stderr: string): void {
  const advice = /^The plugin has changed, .*/m.exec(stderr)?.[0];
  if (advice !== undefined) void window.showWarningMessage(advice);
}

function showMissing(reason: string): void {
  const openSetting = (): unknown => commands.executeCommand("workbench.action.openSettings", `${PREFIX}.coqDirectory`);
  showError(reason, reason === NO_WINDOWS ? {} : { "Say Where Coq Is": openSetting });
}

let building: Thenable<boolean> | undefined;

/** Two proofs that find the plugin missing share one build. */
export async function buildPlugin(scope?: Uri): Promise<boolean> {
  const reason = obstacle(scope);
  if (reason !== undefined) {
    showMissing(reason);
    return false;
  }
  const options = { location: ProgressLocation.Notification, title: "Building the Coq plugin", cancellable: true };
  building ??= window.withProgress(options, async (progress, cancellation) => {
    const { ok, stdout, stderr } = await comdiag(["setup"], scope, (child) => {
      child.stderr.on("data", (chunk: string) => progress.report({ message: asPlainText(chunk.split("\n")[0] ?? "") }));
      cancellation.onCancellationRequested(() => killBundle(child));
    });
    log.info(stderr + stdout);
    tellOfUpgrade(stderr);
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
async function hasOwnPlugin(file: Uri): Promise<boolean> {
  const env = userEnvironment(file);
  const program = findToplevel(env);
  if (program.kind === "problem") return false;
  // A fault in the project is reported later, once it is known where the plugin is.
  const found = await findProject(file.fsPath, [], env);
  const project: Project =
    found.kind === "project" ? found : { kind: "project", directory: dirname(file.fsPath), flags: [] };
  const coq = new Toplevel({ program, project, file: file.fsPath, env });
  const reply = await coq.send("Require CommutativeDiagrams.Core.");
  await coq.stop();
  return reply.kind === "accepted";
}

/** An environment in which Coq finds the plugin. If there is none, the user has been told why. */
export async function environmentFor(file: Uri): Promise<NodeJS.ProcessEnv | undefined> {
  let status = await pluginStatus(file);
  if (status.kind === "unbuilt" && (await hasOwnPlugin(file))) return userEnvironment(file);
  if (status.kind === "unbuilt" || status.kind === "stale") {
    if (!(await offerToBuild(status, file, true))) return undefined;
    status = await pluginStatus(file);
  }
  if (status.kind !== "ready") return void showMissing(status.reason);
  if (status.installable) void offerToInstall(file);
  return { ...userEnvironment(file), ...status.env };
}

/** The extensions that run a Coq of their own, which gets none of our variables. */
const LANGUAGE_SERVERS = /\.(?:vsrocq|vscoq1?|coq-lsp|rocq-lsp)$/i;

let hasOffered = false;

/** Without it, the import that Finish adds is an error in the user's language server. */
async function offerToInstall(scope: Uri): Promise<void> {
  if (hasOffered || !extensions.all.some(({ id }) => LANGUAGE_SERVERS.test(id))) return;
  hasOffered = true;
  const button = "Install the Plugin";
  const question =
    "Your Coq language server does not find this version of the diagram plugin. Copy it into Coq's own directories?";
  if ((await window.showInformationMessage(question, button)) !== button) return;
  const { ok, stderr } = await comdiag(["install"], scope);
  log.info(stderr);
  await pluginStatus(scope);
  const outcome = (/^The plugin is now in[^]*/m.exec(stderr)?.[0] ?? stderr.trim().split("\n").at(-1) ?? "").trim();
  if (ok) void window.showInformationMessage(asPlainText(`${outcome} Restart the language server.`));
  else showError(outcome, { "Show the Log": () => log.show() });
}
