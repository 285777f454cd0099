/** A real VS Code for the tests: the desktop one, or code-server, which is the same editor in a browser. */
import { existsSync, realpathSync } from "node:fs";
import { dirname, join } from "node:path";
import { which } from "../../engine/install/programs";
import { cache } from "./cache";
import { installFromConda } from "./conda";
import { Stop, report } from "./script";

export interface VsCode {
  readonly kind: "desktop" | "server";
  readonly executable: string;
}

const serverPrefix = join(cache, "code-server");
const hasDisplay = process.platform !== "linux" || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);

/** `code` on `PATH` is a script in the `bin/` of the installation, where the editor itself has the same name. */
function installedDesktop(): string | undefined {
  const script = which(["code"]);
  const executable = script && join(dirname(dirname(realpathSync(script))), "code");
  return hasDisplay && executable && existsSync(executable) ? executable : undefined;
}

/** The one that `VSCODE_DESKTOP` or `CODE_SERVER` names, else one that is on this machine already. */
export function findVsCode(): VsCode | undefined {
  const { VSCODE_DESKTOP, CODE_SERVER } = process.env;
  const desktop = VSCODE_DESKTOP || (CODE_SERVER ? undefined : installedDesktop());
  if (desktop) return { kind: "desktop", executable: desktop };
  const server = CODE_SERVER || join(serverPrefix, "bin", "code-server");
  return existsSync(server) ? { kind: "server", executable: server } : undefined;
}

export async function ensureVsCode(): Promise<VsCode> {
  const found = findVsCode() ?? (await downloadDesktop()) ?? (await installServer());
  if (found !== undefined) return found;
  throw new Stop(
    [
      "The tests need a real VS Code, and there is none and no way to get one. Do one of these:",
      "  install VS Code, or go online so that it can be downloaded, and run the tests with a display (xvfb-run npm test)",
      "  install micromamba, mamba or conda, with which the tests get conda-forge's code-server",
      "  set VSCODE_DESKTOP or CODE_SERVER to the executable of either",
    ].join("\n"),
  );
}

async function downloadDesktop(): Promise<VsCode | undefined> {
  if (!hasDisplay) return undefined;
  const { downloadAndUnzipVSCode } = await import("@vscode/test-electron");
  try {
    return { kind: "desktop", executable: await downloadAndUnzipVSCode({ cachePath: join(cache, "vscode") }) };
  } catch (error) {
    report(`VS Code could not be downloaded: ${String(error)}`);
    return undefined;
  }
}

async function installServer(): Promise<VsCode | undefined> {
  if (!(await installFromConda("code-server=4.114", serverPrefix))) return undefined;
  return { kind: "server", executable: join(serverPrefix, "bin", "code-server") };
}
