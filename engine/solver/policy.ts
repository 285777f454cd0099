/**
 * The numbers that steer the search of paths. The limits on Coq's part of it are in plugin/src/search/limits.ml. They
 * decide which proof is found and how soon. A `rewrite` of one step does not depend on them: see `step.ts`.
 *
 * Each move of the search has a cost, and costs add up along a derivation. The search makes all the
 * moves of one level, which is a cost rounded down, before any of the next.
 */

/** What one goal may use at the default effort. The first two add up, as shares of their bounds. */
export const BOUND = {
  /** Thousands of words that Coq allocates. A false goal then fails in about a second. */
  coqWork: 90_000,
  /** Elementary steps of the engine, weighted by `WORK`: about as long again. */
  steps: 3_000_000,
  /** Round trips to Coq, which take time even when there is little work in them. */
  rounds: 600,
} as const;

/** How many steps an operation counts for, roughly in proportion to its time. Following one edge is 1. */
export const WORK = {
  indexArrow: 2,
  matchPosition: 3,
  lift: 5,
  fusion: 10,
  preimage: 10,
  hypothesis: 20,
  summand: 20,
  proposal: 30,
};

/** Where a rule comes from. The nearer to the user, the cheaper it is. */
export type Origin = "using" | "hypothesis" | "hint" | "lemma";

export interface RuleCosts {
  /** To rewrite towards a side that is smaller, as large, or larger. */
  readonly shrink: number;
  readonly keep: number;
  readonly grow: number;
  /** To conclude a goal from the rule's premises. */
  readonly backward: number;
  /** Added to that for each unit of the goal's backward-chaining depth. */
  readonly depth: number;
  /** To instantiate the rule from one of its arrows, whatever stands beside that. */
  readonly trigger: number;
  /** To match an arrow whose head symbol is the pattern's only after unfolding, or not at all. */
  readonly unfoldedHead: number;
  readonly otherHead: number;
}

const NEVER = Infinity;

/** A library has thousands of lemmas, so only what the user wrote is tried against arrows with another head. */
// prettier-ignore
export const RULE_COSTS: Readonly<Record<Origin, RuleCosts>> = {
  using:      { shrink: 0, keep: 0.5, grow: 0.75, backward: 0.5, depth: 0.25, trigger: 3, unfoldedHead: 2,     otherHead: 5 },
  hypothesis: { shrink: 0, keep: 1,   grow: 2,    backward: 2,   depth: 2,    trigger: 5, unfoldedHead: 2,     otherHead: 7 },
  hint:       { shrink: 0, keep: 1,   grow: 3,    backward: 3,   depth: 2,    trigger: 5, unfoldedHead: 2,     otherHead: NEVER },
  lemma:      { shrink: 1, keep: 3,   grow: 4,    backward: 5,   depth: 2,    trigger: 6, unfoldedHead: NEVER, otherHead: NEVER },
};

/** What each unit of a mismatch costs, whatever the rule. `match.ts` defines them. */
export const MISMATCH_COSTS = {
  /** It fits between any two arrows, so there are many such matches and few are of use. */
  emptyVariable: 4,
  /** A class may have paths of any length, and the short ones are the likely ones. */
  detour: 1.5,
  /** The rule can usually take the arrows one at a time instead. */
  extraArrow: 2,
  /** Only an identity functor or one that computes can do it. */
  computedImage: 1,
  /** Rarer still, and there is one such match for every subpath. */
  computedArrow: 4,
};

/** What it costs to make a path longer with an equation: from left to right, and from right to left. */
export type Growth = readonly [number, number];

/** No growth is free, or two equations could lengthen a path in turn for ever. */
export const GROWTH = {
  either: [1, 1],
  /** For the context and the library, most of which has nothing to do with the goal. */
  background: [2, 2],
  /** For an instance that was matched on one side: it was asked for in order to go to the other. */
  rightwards: [0.25, 2],
  leftwards: [2, 0.25],
} as const satisfies Record<string, Growth>;

/** The other moves. Each is added to the level of what the move starts from. */
export const COSTS = {
  /** Any instance of a rule. If it were free, a rule that feeds itself would never let the next level begin. */
  instance: 0.25,
  /** To unfold an arrow. Most goals need no unfolding, and it brings in new head symbols. */
  unfold: 1,
  /** To work on the arrows of a background equation that has not been applied, so the goal's own come first. */
  unapplied: 1,
  /** To take the differing part of a subgoal as a goal in turn. For the main goal it is free. */
  subgoal: 1,
  /** To ask whether a goal's sides convert. A conversion that fails is slow. */
  compare: 2,
  /** To guess from the diagram an arrow that only a premise mentions. */
  guessPremise: 2,
  /** To compute a composite in a concrete category, which gives large terms. */
  fuse: 3,
  /** To hand Coq both sides of a goal whole, as `apply` would. It catches what the matcher misses. */
  unifyWhole: 3,
  /** To rewrite from a side that leaves some of the rule's variables open. Coq can seldom fill them. */
  undetermined: 4,
  /** To replace an identity by a loop. An identity can be read everywhere, so this comes last. */
  loop: 4,
};

/** The level at which a source of equations comes in. */
export const LEVELS = {
  /** `general` hints have no head symbol, and so match everywhere. */
  alone: { hints: 0, general: 3, lemmas: 2 },
  /** If the user named lemmas, those most likely suffice, and the library waits. */
  named: { hints: 1, general: 3, lemmas: 6 },
  /** The sides of the hypotheses are simplified too. That is a search for each, so it waits. */
  hypotheses: 3,
};

/** Limits on breadth. Those marked incomplete can lose a proof at any effort; the others only put work off. */
export const CAPS = {
  /** Questions in one round. Small rounds stop soon after the answer that closes the goal. */
  matchesPerRound: 48,
  lemmasPerRound: 12,
  fusionsPerRound: 8,
  /** New edges before Coq is consulted again, since the closure of ground equations may be infinite. Such a round also ends its level. */
  edgesPerRound: 1500,
  /** Incomplete. Backward-chaining depth: a cancellation lemma applies to its own premise. */
  depth: 4,
  /** Incomplete. Open goals, beyond which none is split: each is matched against every rule in every round. */
  goals: 60,
  /** Incomplete. Arrows that one variable of a rule stands for, unless it is a whole side or argument. */
  variableLength: 6,
  /** Incomplete. Consecutive images that are read as the image of one path: cycles make them endless. */
  imageRun: 4,
  /** Incomplete. Simplified forms of a hypothesis that become equations. */
  hypothesisForms: 3,
  /** Common suffixes that are compared in looking for the missing face: there is one for each pair of classes. */
  suffixes: 24,
};

/** The search in additive categories. */
export const LINEAR = {
  /** The share of the bound that the ordinary search has first, when the goal shows no sum. Most goals need less. */
  headStart: 0.1,
  /** The share that each search has first, when it shows one. Either may prove at once what the other cannot. */
  shortTurn: 0.2,
  /** To rewrite the monomials of a named equation that has matched nothing, and those of any other. */
  unmatched: 2,
  unapplied: 4,
  /** To take a linear equation's image under a functor. It helps only if the functor is additive. */
  lift: 1,
  /** Incomplete. Summands of a side that is multiplied out. The certificate spells each, and Coq would take minutes. */
  summands: 5000,
  /** Incomplete. Summands of a rule's side that are matched, each against the whole graph in every round. */
  patternSummands: 64,
};

/** The editor's suggestions, which are asked for at every click and must come at once. */
export const SUGGESTIONS = {
  lemmas: 40,
  matches: 60,
  /** The dearest mismatch that is tried. */
  level: 3,
  /** In percent of `BOUND`, for matching. */
  effort: 10,
  /** Coq's work for each request. */
  allowance: 12_000,
  /** The order among those with equally many premises. */
  ranks: { using: 0, known: 1, hypothesis: 2, hint: 3, conversion: 4, lemma: 5 },
} as const;

/** The search behind a `rewrite` line that is more than one step. Saved scripts rely on it: only ever raise these. */
export const JUSTIFICATION = {
  /** At each of these levels, premises that are still unproved are left to the user. */
  levels: [3, 6, 12],
  /** Instances whose premises are left in that way, at one level. */
  assumptions: 8,
} as const;
