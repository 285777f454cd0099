import type { Arrival } from "./checker";

/** Coq refuses the user's own text, or has been stopped. */
export class Halted extends Error {
  constructor(readonly reason: Exclude<Arrival, { kind: "arrived" }>) {
    super(reason.kind === "interrupted" ? "Coq was interrupted." : reason.message);
  }

  /** Where Coq refuses the text, or else its beginning. */
  get offset(): number {
    return this.reason.kind === "rejected" ? this.reason.start : 0;
  }
}
