export interface Settings {
  /** Ordinary tactics are written, and no call. */
  readonly plain: boolean;
  /** How many seconds longer a proof may take. */
  readonly slack: number;
  /** That of `Set Diagram Effort`, while a call is looked for. */
  readonly effort: number;
}

export const DEFAULTS: Settings = { plain: false, slack: 0.1, effort: 25 };

/** The most that is spent on trying a replacement for steps of this cost. */
export const patience = ({ slack }: Settings, cost: number): number => 3 + 2 * (cost + slack);
