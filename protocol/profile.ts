/** Where the processor time of tactic calls goes, for whoever started Coq. */

/** Names a file, to which the engine and the plugin add a line of JSON for each phase that ends. */
export const PROFILE_VARIABLE = "COMDIAG_PROFILE";

export interface Phase {
  /** `start` is the engine's start, and `search` all that it does for one call. The plugin gives the method of a request that it has answered. */
  readonly phase: string;
  /** Of processor time. */
  readonly seconds: number;
  /** The steps of the engine's searches, as so many thousands of words of Coq's work. It is the same on every run. */
  readonly work?: number;
}
