/** Where a tactic call leaves what it did, for whoever started Coq. Each is a directory. */
export interface Recording {
  /** For the plain proof. */
  readonly plain?: string;
  /** For the pictures. */
  readonly pictures?: string;
}

/** The plugin adds this to the parameters of every tactic's request. */
export interface Recorded {
  readonly recording: Recording;
}

/** The variables of Coq's environment that name the directories. The plugin passes on each while it exists. */
export const RECORDING_VARIABLES = { plain: "COMDIAG_PLAIN", pictures: "COMDIAG_RECORD" } as const;
