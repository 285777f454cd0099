/** The parts that `npm run build` makes. */
import { join } from "node:path";
import { buildPlugin } from "../../engine/install/build";
import { packageRoot } from "../../engine/install/package";
import { COQ, howToInstall } from "../../engine/install/requirements";
import { type Toolchain, findToolchain } from "../../engine/install/toolchain";
import { Stop, report, step } from "./script";

export const BUNDLES: readonly string[] = ["engine", "cli", "extension", "webview"];
export const PARTS: readonly string[] = [...BUNDLES, "plugin", "vsix"];

export async function build(parts: readonly string[] = PARTS): Promise<void> {
  const unknown = parts.find((part) => !PARTS.includes(part));
  if (unknown !== undefined) throw new Stop(`There is no part "${unknown}". The parts are ${PARTS.join(", ")}.`);
  const bundles = parts.includes("vsix") ? BUNDLES : BUNDLES.filter((bundle) => parts.includes(bundle));
  if (bundles.length > 0) await step([process.execPath, "esbuild.mjs", ...bundles]);
  if (parts.includes("plugin")) await plugin();
  if (parts.includes("vsix")) await vsix();
}

export async function requireToolchain(): Promise<Toolchain> {
  const toolchain = await findToolchain();
  if (toolchain === undefined) throw new Stop(howToInstall([COQ]));
  return toolchain;
}

async function plugin(): Promise<void> {
  const built = await buildPlugin(await requireToolchain(), { report });
  if (built.kind === "failed") throw new Stop(built.message);
  for (const problem of built.problems) console.error(problem);
}

async function vsix(): Promise<void> {
  report("Packing dist/commutative-diagrams.vsix");
  const vsce = join(packageRoot, "node_modules", "@vscode", "vsce", "vsce");
  const allowances = [
    "--allow-missing-repository",
    "--skip-license",
    "--allow-unused-files-pattern",
    "--no-rewrite-relative-links",
  ];
  const out = join("dist", "commutative-diagrams.vsix");
  await step([
    process.execPath,
    vsce,
    "package",
    "--no-dependencies",
    ...allowances,
    "--readme-path",
    "docs/extension.md",
    "--out",
    out,
  ]);
}
