/** Cleaning up when the command is cut short by a signal, which skips every `finally`. */
import { constants } from "node:os";

/** The work must be synchronous, and harmless to repeat. */
export function atExit(cleanUp: () => void): void {
  process.prependListener("exit", cleanUp);
}

/** Ends by the signal itself, so that a shell or make that waits for us knows it. */
export function cleanUpOnSignals(): void {
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
    process.once(signal, () => {
      process.emit("exit", 128 + constants.signals[signal]);
      process.kill(process.pid, signal);
    });
  }
}
