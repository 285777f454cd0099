/** Where this package's own files are, whether it runs from its sources, from npm or inside VS Code. */
import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";

function findRoot(directory: string): string {
  if (existsSync(join(directory, "package.json"))) return directory;
  if (dirname(directory) === directory) throw new Error(`There is no package.json above ${__dirname}.`);
  return findRoot(dirname(directory));
}

/** The directory that holds `dist/`, `media/` and `plugin/`. */
export const packageRoot: string = findRoot(__dirname);

export function packageVersion(): string {
  return (JSON.parse(readFileSync(join(packageRoot, "package.json"), "utf8")) as { version: string }).version;
}

/** True in a clone of the repository. Installed copies have the bundles and not their sources. */
export function isCheckout(): boolean {
  return existsSync(join(packageRoot, "esbuild.mjs"));
}
