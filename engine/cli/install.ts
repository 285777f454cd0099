/** `comdiag install` */
import { COQ, howToInstall } from "../install/requirements";
import { conflictWithInstalledCopy, install as installCopy, uninstall } from "../install/system";
import { findToolchain } from "../install/toolchain";
import { setUp } from "./setup";
import type { Subcommand } from "./subcommand";

export const install: Subcommand = (program) => {
  program
    .command("install")
    .summary("copy the plugin to where Coq finds it with no variable")
    .description(
      "Builds the plugin if that is needed, and copies it with its engine into Coq's own directories. Then every " +
        "Coq finds it, a language server too. With the system's Coq this takes root; in an opam switch it does not.",
    )
    .option("--remove", "remove that copy")
    .action(async ({ remove }: { remove?: boolean }) => {
      process.exitCode = 1;
      const toolchain = await findToolchain();
      if (toolchain === undefined) return console.error(howToInstall([COQ]));
      if (!remove && !(await setUp())) return;
      const outcome = await (remove ? uninstall(toolchain, "install --remove") : installCopy(toolchain));
      if (outcome.kind === "failed") return console.error(outcome.message);
      console.error(`The plugin is ${remove ? "not" : "now"} in ${outcome.directories.join(" and ")}.`);
      const conflict = conflictWithInstalledCopy(toolchain);
      if (conflict) console.error(`${conflict.message} Run: ${conflict.fix}`);
      process.exitCode = 0;
    });
};
