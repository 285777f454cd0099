/** The newest format that this release reads, and the one that it writes. */
export const FORMAT_VERSION = 1;

/** Far above real use, so that a wrong or runaway file is refused before it costs time or memory. */
export const LIMITS = {
  scriptBytes: 8_000_000,
  lines: 50_000,
  lineLength: 200_000,
  /** Of brackets within a quoted term. */
  nesting: 2_000,
  /** Nodes, arrows and faces together. */
  elements: 100_000,
  /** Arrows on one side of a face. */
  pathLength: 10_000,
  /** Arrows on the sides of all faces, in all the states of a script together. History keeps them. */
  arrowsKept: 20_000_000,
} as const;

export const figure = (count: number): string => String(count).replace(/\B(?=(\d{3})+$)/g, ",");
