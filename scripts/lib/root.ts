/** Doing things as root: directly when we are root, else through sudo, and then only after asking. */
import { confirm } from "../../engine/install/ask";
import { which } from "../../engine/install/programs";
import type { Command } from "./script";

export type AsRoot = (command: Command) => Command;

/** `purpose` completes "May I use sudo to…". Undefined when there is no way, or the answer is no. */
export async function becomeRoot(purpose: string): Promise<AsRoot | undefined> {
  if (process.getuid?.() === 0) return (command) => command;
  if (!which(["sudo"]) || !(await confirm(`Use sudo to ${purpose}?`))) return undefined;
  return (command) => ["sudo", ...command];
}
