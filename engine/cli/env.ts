/** `comdiag env` */
import { variables } from "../install/place";
import { type Environment, shellWord } from "../install/programs";
import { pluginState } from "../install/state";
import { AFTER_UPGRADE } from "../install/store";
import { conflictWithInstalledCopy, needsInstalling } from "../install/system";
import type { Subcommand } from "./subcommand";

type Exports = Readonly<Record<string, string>>;

/** What `--json` prints. */
type Report =
  /** `installable`: without the variables Coq does not find this build, and after `comdiag install` it would. */
  | { readonly kind: "ready"; readonly env: Exports; readonly installable: boolean }
  | { readonly kind: "stale"; readonly env: Exports; readonly reason: string }
  | { readonly kind: "unbuilt" | "missing"; readonly reason: string };

export const env: Subcommand = (program) => {
  program
    .command("env")
    .summary("print the shell lines after which Coq finds the plugin")
    .description(
      "Prints the export lines after which Coq, in any directory, finds the plugin and the engine. " +
        'Use it as: eval "$(comdiag env)"',
    )
    .option("--json", "print the state of the build and the variables as JSON")
    .action(async ({ json }: { json?: boolean }) => {
      if (!json) return printExports(process.env, "comdiag setup");
      const report = await examine(process.env);
      console.log(JSON.stringify(report));
      if (report.kind !== "ready") process.exitCode = 1;
    });
};

async function examine(environment: Environment): Promise<Report> {
  const state = await pluginState(environment);
  if (state.kind === "missing" || state.kind === "unbuilt") return { kind: state.kind, reason: state.reason };
  if (state.upgraded) console.error(AFTER_UPGRADE);
  const env = variables(state.toolchain);
  const conflict = conflictWithInstalledCopy({ ...state.toolchain, env: { ...environment, ...env } });
  if (conflict) console.error(`${conflict.message} Run: ${conflict.fix}`);
  if (state.kind !== "ready") return { kind: "stale", env, reason: state.reason };
  return { kind: "ready", env, installable: needsInstalling(state.toolchain) };
}

/** A stale build may well still work, so it gets its lines and a warning. `rebuild` is the command to suggest. */
export async function printExports(environment: Environment, rebuild: string): Promise<void> {
  const report = await examine(environment);
  if (report.kind === "missing") console.error(report.reason);
  else if (report.kind !== "ready") console.error(`${report.reason} To build it, run: ${rebuild}`);
  if ("env" in report) {
    for (const [name, value] of Object.entries(report.env)) console.log(`export ${name}=${shellWord(value)}`);
  } else process.exitCode = 1;
}
