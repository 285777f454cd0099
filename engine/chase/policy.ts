/** The numbers that steer a chase. All of them can lose a proof. */

export const ARROWS = {
  /** Each round applies every property once more. After `nesting` of them, or one that adds nothing, more hom-sets come in. */
  rounds: 9,
  nesting: 4,
  /** Arrows in a path that is tried for an unknown. */
  length: 5,
  /** Unequal paths between two objects, and out of one. */
  parallel: 10,
  outgoing: 120,
  /** Ways to fill the unknowns of one query. */
  assignments: 200,
  /** Hom-sets in which arrows are looked for. */
  demands: 80,
  /** Applications of properties, in one round and in all. */
  stepsPerRound: 24,
  steps: 72,
  /** How far a hom-set is from the goal's: if it is one arrow further in, or if a property takes its arrows from it. */
  neighbour: 1,
  input: 0.2,
  /** The level of the search that tests equations, its level once it has an equation of the goal to prove, and its last. */
  level: 2,
  backwards: 3,
  deepest: 5,
  /** Assignments whose equations become goals of that search, in one round. The others hold by rewriting or not at all. */
  goals: 4,
  /** Answers that the search has not confirmed, and that the whole solver is given. */
  guesses: 4,
  /** No path that the search builds is longer than this. */
  longest: 9,
} as const;

export const ELEMENTS = {
  rounds: 8,
  /** Applications of rules. */
  steps: 500,
  /** Arrows that are applied to one element. */
  length: 7,
  /** Elements that are tried for an arrow of which the goal states no linear equation. Each is tried with both signs. */
  guesses: 2,
} as const;

/** Plans that are carried out for one goal. */
export const PLANS = 6;
