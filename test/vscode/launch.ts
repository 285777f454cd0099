/** Starts a real VS Code with a profile of its own, into which the built `.vsix` is installed. */
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { resolveCliPathFromVSCodeExecutablePath } from "@vscode/test-electron";
import { type Page, _electron, chromium } from "playwright-core";
import { packageRoot } from "../../engine/install/package";
import { type Environment, run, which } from "../../engine/install/programs";
import { ensureVsCode } from "../../scripts/lib/vscode";

export interface Launch {
  readonly workspace: string;
  /** Holds `data/User/settings.json`, and receives the extension. */
  readonly profile: string;
  readonly env: Environment;
}

export interface Running {
  readonly page: Page;
  stop(): Promise<void>;
}

/** How long any one thing may take. A loaded machine needs it all; set it lower to see a failure sooner. */
export const PATIENCE_MS = Number(process.env.VSCODE_TEST_PATIENCE_MS ?? 180_000);
const VIEWPORT = { width: 1600, height: 900 };
const vsix = join(packageRoot, "dist", "commutative-diagrams.vsix");

const profileFlags = (profile: string) => [
  `--user-data-dir=${join(profile, "data")}`,
  `--extensions-dir=${join(profile, "extensions")}`,
];

async function install(program: string, flags: readonly string[], env: Environment): Promise<void> {
  assert(existsSync(vsix), `There is no ${vsix}. Run \`npm run build\`.`);
  const { ok, output } = await run(program, [...flags, "--install-extension", vsix], { env, timeout: PATIENCE_MS });
  assert(ok, output);
}

async function launchDesktop(executablePath: string, { workspace, profile, env }: Launch): Promise<Running> {
  await install(resolveCliPathFromVSCodeExecutablePath(executablePath), profileFlags(profile), env);
  const quiet = ["--skip-welcome", "--skip-release-notes", "--disable-updates", "--disable-telemetry"];
  const application = await _electron.launch({
    executablePath,
    args: [...profileFlags(profile), ...quiet, "--no-sandbox", workspace],
    env: Object.fromEntries(Object.entries(env).filter(([, value]) => value !== undefined)),
    timeout: PATIENCE_MS,
  });
  const page = await application.firstWindow({ timeout: PATIENCE_MS });
  await page.setViewportSize(VIEWPORT);
  return { page, stop: () => application.close() };
}

async function launchServer(executable: string, { workspace, profile, env: base }: Launch): Promise<Running> {
  const password = randomUUID();
  // On an older Node code-server starts, but runs no extension. Its own stands beside it.
  const env = { ...base, PATH: dirname(executable) + delimiter + base.PATH, PASSWORD: password };
  const flags = [...profileFlags(profile), `--config=${join(profile, "server.yaml")}`];
  await install(executable, flags, env);

  const quiet = ["--disable-telemetry", "--disable-update-check", "--disable-getting-started-override"];
  const server = spawn(executable, [...flags, ...quiet, "--bind-addr=127.0.0.1:0"], { env, detached: true });
  const closed = once(server, "exit");
  const kill = () => server.exitCode === null && server.signalCode === null && process.kill(-server.pid, "SIGKILL");
  process.once("exit", kill).once("SIGTERM", () => process.exit(1));
  let output = "";
  const address = await new Promise<string>((resolve, reject) => {
    server.stderr.on("data", (chunk) => (output += chunk));
    server.stdout.on("data", (chunk) => {
      const listening = /listening on (http:\S+)\s/.exec((output += chunk));
      if (listening) resolve(listening[1]);
    });
    closed.then(() => reject(new Error(`code-server did not start:\n${output}`)), reject);
  });

  const browser = await chromium.launch({ executablePath: which(["chromium", "chromium-browser", "google-chrome"]) });
  const context = await browser.newContext({ viewport: VIEWPORT, permissions: ["clipboard-read", "clipboard-write"] });
  await context.request.post(new URL("login", address).href, { form: { password } });
  const page = await context.newPage();
  await page.goto(`${address}?folder=${encodeURIComponent(workspace)}`, { timeout: PATIENCE_MS });
  return {
    page,
    async stop() {
      await browser.close();
      kill();
      await closed;
    },
  };
}

export async function launch(options: Launch): Promise<Running> {
  const { kind, executable } = await ensureVsCode();
  return kind === "desktop" ? launchDesktop(executable, options) : launchServer(executable, options);
}
