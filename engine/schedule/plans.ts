/** What a stage that searches does: which procedures it tries, in which order, and with which rules. */
import type { RuleSet } from "./reading";

/** What the choice of a search may depend on. A question that is not asked costs nothing. */
export interface Circumstances {
  /** Whether the goal is monoidal or bicategorical as it stands. To find out, it is read as cells. */
  isStructured(): Promise<boolean>;
  /** Such a structure is loaded, but not written in the goal, so that the goal most likely has none. */
  readonly mayHideStructure: boolean;
  /** No lemma is named, and the library may be searched. */
  readonly isBare: boolean;
  /** A proof between paths is the better one, if there are both. */
  readonly prefersPaths: boolean;
  /** Whether a sum stands in the goal itself. */
  showsSum(): Promise<boolean>;
  /** How many arrows of these declared roles stand in the goal itself. */
  shows(roles: readonly string[]): Promise<number>;
  /** Whether the searches so far have met such an arrow. */
  hasMet(roles: readonly string[]): Promise<boolean>;
}

export interface SearchRow {
  /** `linear` applies once a sum is in sight, and `cells` if the goal, a definition or a lemma has some structure. */
  readonly procedure: "paths" | "linear" | "cartesian" | "cells";
  /** For `cells`: it may make a diagram larger at a bare wire. */
  readonly grows?: true;
  /** The goal's second reading, as an equation between displayed arrows. */
  readonly reading?: 1;
  readonly when?: (circumstances: Circumstances) => boolean | Promise<boolean>;
  /** It gives way at this percentage of the default bound. */
  readonly pause?: number;
  /** It pauses at this fraction of its own bound, if a sum is in sight. */
  readonly turn?: number;
}

const showsSum = (goal: Circumstances): Promise<boolean> => goal.showsSum();
const cellsFirst = async (goal: Circumstances): Promise<boolean> => !goal.prefersPaths && goal.isStructured();

/** Either of these searches may prove at once what the other cannot, so each has a short turn first. */
export const PATH_SEARCHES: readonly SearchRow[] = [
  { procedure: "linear", when: showsSum, turn: 0.2 },
  { procedure: "paths", when: showsSum, turn: 0.2 },
  { procedure: "paths", when: async (goal) => !(await showsSum(goal)), turn: 0.1 },
  { procedure: "linear" },
  { procedure: "paths" },
];

export const SECOND_READING: readonly SearchRow[] = PATH_SEARCHES.map((row) => ({ ...row, reading: 1 }));

const SEARCHES: readonly SearchRow[] = [
  // Most small goals end here, and are never read as cells.
  { procedure: "paths", when: (goal) => goal.mayHideStructure, pause: 2 },
  // With the whole library it takes seconds to fail, on goals that the search of paths may close at once.
  { procedure: "cells", when: async (goal) => goal.isBare && cellsFirst(goal), pause: 20 },
  { procedure: "cells", when: async (goal) => !goal.isBare && cellsFirst(goal) },
  ...PATH_SEARCHES,
  ...SECOND_READING,
  { procedure: "cells" },
];

export interface SearchPlan {
  /** The first row that proves the goal wins. */
  readonly rows: readonly SearchRow[];
  /**
   * Its own rules, in place of the usual ones. The goal is then read in a new session: each new term is compared with those of its
   * session, so the terms of an earlier search would use up this one's bound.
   */
  readonly rules?: Pick<RuleSet, "extended" | "directed" | "ground" | "law">;
  /** Once the budget is low a search is brief, unless this says otherwise. */
  readonly whenLow?: "unchanged" | "skipped";
  /** Its failure costs the budget no share. */
  readonly isFree?: true;
}

const BOTH_READINGS: readonly SearchRow[] = [...PATH_SEARCHES, ...SECOND_READING];

export const PLANS = {
  all: { rows: SEARCHES },
  paths: { rows: BOTH_READINGS },
  /** Also uses what the plugin derives from the context, and lets Coq's unifications take longer. */
  extended: { rows: BOTH_READINGS, rules: { extended: true }, whenLow: "skipped" },
  /** Normalises both sides, and then goes towards the other side. */
  directed: { rows: [{ procedure: "cells" }], rules: { directed: true }, whenLow: "unchanged" },
  /** Uses no quantified hypothesis, and no lemma but the hints. */
  ground: { rows: [{ procedure: "linear" }, { procedure: "paths" }], rules: { ground: true } },
  /** Decides by the laws of products, terminal objects and exponentials alone. */
  cartesian: { rows: [{ procedure: "cartesian" }], rules: {}, isFree: true },
  /** The directed search, with the laws of copying and deleting in place of the library, so that it opens every definition. */
  copying: { rows: [{ procedure: "cells" }], rules: { directed: true, law: "copying" }, isFree: true },
  /** May also put a unit law on a bare wire. */
  growing: { rows: [{ procedure: "cells", grows: true }], isFree: true },
} as const satisfies Record<string, SearchPlan>;
