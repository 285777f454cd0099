/** `comdiag setup` */
import { buildPlugin } from "../install/build";
import { LIBRARIES } from "../install/libraries";
import { placeFor } from "../install/place";
import { howToInstall, missingRequirements } from "../install/requirements";
import { AFTER_UPGRADE } from "../install/store";
import { findModule, findToolchain } from "../install/toolchain";
import type { Subcommand } from "./subcommand";

export const setup: Subcommand = (program) => {
  program
    .command("setup")
    .summary("build the plugin against the Coq on PATH")
    .description(
      "Builds the plugin against the Coq on PATH, with an adapter for each library that is installed. It needs no " +
        "root, and writes only under $COMDIAG_HOME (by default ~/.local/share/commutative-diagrams).",
    )
    .option("--force", "build from nothing, even if the plugin is up to date")
    .action(async ({ force }: { force?: boolean }) => {
      if (await setUp(force)) console.error('To use it in this shell, run: eval "$(comdiag env)"');
      else process.exitCode = 1;
    });
};

/** Builds, and reports on stderr. True on success. */
export async function setUp(force = false): Promise<boolean> {
  const toolchain = await findToolchain();
  if (toolchain === undefined) {
    console.error(howToInstall(await missingRequirements(toolchain)));
    return false;
  }
  const built = await buildPlugin(toolchain, { force, report: console.error });
  if (built.kind === "failed") {
    console.error(built.message);
    return false;
  }
  for (const problem of built.problems) console.error(problem);
  for (const { name, adapter, required, witness } of LIBRARIES) {
    if (required && !findModule(toolchain, witness)) console.error(`Left out ${adapter}.v: ${name} is not installed.`);
  }
  console.error(`The plugin is ready for ${toolchain.name}, in ${placeFor(toolchain).root}.`);
  if (built.upgraded) console.error(AFTER_UPGRADE);
  return true;
}
