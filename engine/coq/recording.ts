/** Where a tactic call leaves what it did, for whoever started Coq. Each is a directory. */
export interface Recording {
  /** For the plain proof. */
  readonly plain?: string;
  /** For the pictures. */
  readonly pictures?: string;
}
