/** Where the processor time of tactic calls goes, for whoever started Coq. */

/** Names a file, to which the engine adds a line of JSON for each phase that ends. */
export const PROFILE_VARIABLE = "COMDIAG_PROFILE";

export interface Phase {
  /** `start` is the engine's start, and `search` all that it does for one call. */
  readonly phase: string;
  /** Of processor time. */
  readonly seconds: number;
}
