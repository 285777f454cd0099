/** The engine's lines of a profile. */
import { appendFileSync } from "node:fs";
import { type Phase, PROFILE_VARIABLE } from "../../protocol/profile";

let counted = 0;
let work = 0;

/** Adds to the `work` of the phase that is under way. */
export function countWork(amount: number): void {
  work += amount;
}

/** Charges the time since the last phase ended to this one. */
export function endPhase(phase: "start" | "search"): void {
  const file = process.env[PROFILE_VARIABLE];
  if (!file) return;
  const { user, system } = process.cpuUsage();
  const line: Phase = { phase, seconds: (user + system - counted) / 1e6, work };
  [counted, work] = [user + system, 0];
  appendFileSync(file, `${JSON.stringify(line)}\n`);
}
