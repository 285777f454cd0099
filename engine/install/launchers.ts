/** Commands that run our bundles on the Node that runs this, which may be VS Code's own and not on `PATH`. */
import { mkdir, readFile, rename, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { packageRoot } from "./package";
import type { Place } from "./place";
import { shellWord } from "./programs";

export async function writeLaunchers(place: Place): Promise<void> {
  await mkdir(place.bin, { recursive: true });
  await writeLauncher(place.engine, "engine.js");
  await writeLauncher(join(place.bin, "comdiag"), "cli.js");
}

async function writeLauncher(path: string, bundle: string): Promise<void> {
  const prefix = process.versions.electron ? "ELECTRON_RUN_AS_NODE=1 " : "";
  const command = [process.execPath, join(packageRoot, "dist", bundle)].map(shellWord).join(" ");
  const text = `#!/bin/sh\n${prefix}exec ${command} "$@"\n`;
  if ((await readFile(path, "utf8").catch(() => undefined)) === text) return;
  const temporary = `${path}.${process.pid}`;
  await writeFile(temporary, text, { mode: 0o755 });
  await rename(temporary, path);
}
