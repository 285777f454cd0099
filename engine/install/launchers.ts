/** Commands that run our bundles on the Node that runs this, which may be VS Code's own and not on `PATH`. */
import { mkdir, readFile } from "node:fs/promises";
import { basename, join } from "node:path";
import { replaceFile } from "../files/write";
import { packageRoot } from "./package";
import type { Place } from "./place";
import { shellWord } from "./programs";

export async function writeLaunchers(place: Place): Promise<void> {
  await mkdir(place.bin, { recursive: true });
  await writeLauncher(place.engine, join(packageRoot, "dist", "engine.js"), place.root);
  await writeLauncher(join(place.bin, "comdiag"), join(packageRoot, "dist", "cli.js"), place.root);
}

/** Node 22.1 and later keep the code that they compile under `root`, if they may write there. */
export async function writeLauncher(path: string, bundle: string, root: string): Promise<void> {
  const electron = process.versions.electron ? "ELECTRON_RUN_AS_NODE=1 " : "";
  const prefix = `${electron}NODE_COMPILE_CACHE=${shellWord(join(root, "compile-cache"))} `;
  // An update of VS Code or of Node may remove this one.
  const node = `node=${shellWord(process.execPath)}\n[ -x "$node" ] || node=node`;
  // Node takes as long to read those certificates as to start, and the engine opens no connection that needs them.
  const unset = basename(bundle) === "engine.js" ? "unset NODE_EXTRA_CA_CERTS\n" : "";
  const text = `#!/bin/sh\n${node}\n${unset}${prefix}exec "$node" ${shellWord(bundle)} "$@"\n`;
  if ((await readFile(path, "utf8").catch(() => undefined)) === text) return;
  replaceFile(path, text, { mode: 0o755 });
}
