import type { Command } from "commander";

/** Declares one subcommand with `program.command(…)`. Its action reports failure by `process.exitCode = 1`. */
export type Subcommand = (program: Command) => void;
