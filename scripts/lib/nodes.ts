/** The other releases of Node on which the tests run the package. */
import { existsSync } from "node:fs";
import { join } from "node:path";
import { cache } from "./cache";
import { installFromConda } from "./conda";
import { Stop } from "./script";

export const NODE_VERSIONS: readonly string[] = ["20.12", "22", "24"];

/** The executable of that release, which is installed on first use. */
export async function ensureNode(version: string): Promise<string> {
  const prefix = join(cache, `node-${version}`);
  const node = join(prefix, "bin", "node");
  if (existsSync(node) || (await installFromConda(`nodejs=${version}`, prefix))) return node;
  throw new Stop(`This test needs Node ${version}. Install micromamba, mamba or conda, or unpack it into ${prefix}.`);
}
