/** `comdiag`. It exits with 0 on success, 1 when the work failed, and 2 when it was called wrongly. */
import { Command, CommanderError } from "commander";
import { reasonOf } from "../files/errors";
import { NO_WINDOWS, terminateAll } from "../install/programs";
import { packageVersion } from "../install/package";
import { deps } from "./deps";
import { check } from "./check";
import { doctor } from "./doctor";
import { env } from "./env";
import { atExit, cleanUpOnSignals } from "./exit";
import { extract } from "./extract";
import { install } from "./install";
import { render } from "./render";
import { setup } from "./setup";
import { shorten } from "./shorten";
import type { Subcommand } from "./subcommand";

const SUBCOMMANDS: readonly Subcommand[] = [setup, env, doctor, install, check, extract, shorten, render, deps];

const program = new Command("comdiag")
  .description("Prove equations between morphisms in Coq by drawing them.")
  .version(packageVersion())
  .showHelpAfterError("Add --help to see how to call it.")
  .exitOverride()
  .hook("preAction", (command) => {
    if (process.platform === "win32") command.error(NO_WINDOWS);
  });
for (const declare of SUBCOMMANDS) declare(program);

cleanUpOnSignals();
atExit(terminateAll);
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  // The reader of a pipe, such as `head`, may leave before we have finished.
  if (error.code === "EPIPE") return;
  console.error(`comdiag: cannot write the output: ${reasonOf(error)}.`);
  process.exit(1);
});

program.parseAsync().catch((error: unknown) => {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : 2;
    return;
  }
  // The system's errors, such as a full disk, name their cause and their file. Any other is a fault of ours.
  console.error(error instanceof Error && "syscall" in error ? `comdiag: ${error.message}` : error);
  process.exitCode = 1;
});
