/** What the strict layer's search may spend, and what each of its moves costs. Costs add up along a derivation. */
import { countWork } from "../../coq/profile";

export type Origin = "using" | "hypothesis" | "hint" | "lemma";

/** To rewrite once by an instance of a rule. What the user named goes first. */
export const REWRITE_COSTS: Record<Origin, number> = { using: 1, hypothesis: 1, hint: 1.5, lemma: 2.5 };

export const COSTS = {
  /** For each box by which a rewrite makes a diagram larger, and the bonus for each by which it makes it smaller. */
  box: 1,
  /** To open a definition that a rule speaks of. Its size does not count: nothing new has been put in. */
  unfolding: 1,
  /** On top of a rule's cost, for a variant of it in which invertible boxes have changed sides. */
  variant: 0.5,
  /** To instantiate a rule though a box of its side is not there. It may be invertible, or hidden in a definition. */
  missingBox: 2,
  /** To match a box that is not wired to the others as the rule has it, or by a head that only unfolding shows. */
  guess: 1,
} as const;

/** The whole bound, in thousands of words that Coq allocates, or in the engine's steps, or in a mix. */
export const BOUND = { coqWork: 120_000, steps: 400_000 } as const;

/** Shares of the bound. */
export const SHARES = {
  /** A first search, before any rule with premises is tried. */
  first: 0.1,
  /** A search that has spent this much since it was last widened is widened again. */
  widening: 0.08,
  /** A premise, with all that it leads to. */
  premise: 0.3,
  /** No rule with premises is tried after this much, so that the direct search has the rest. */
  premises: 0.65,
  /** A search that grows its diagrams. Below the whole bound, it leaves out the library. */
  growth: 0.99,
  /** For a completion, and as much again for the search with its equations. */
  completion: 0.2,
} as const;

export const LIMITS = {
  /** Of rules with premises, one inside the other. */
  depth: 3,
  /** A round has few questions, since each answer may make the others needless. */
  matchesInRound: 16,
  statesInRound: 24,
  /** A search that has taken this many rounds gets the next source of equations, though it has things left to try. */
  roundsToWiden: 6,
  /** How many times that may be, before the library has its turn. */
  widenings: 4,
  lemmasInRound: 8,
  lemmas: 32,
  /** A definition that holds more boxes, or lies under more others, is opened only by the search. */
  unfoldedBoxes: 16,
  unfoldingDepth: 6,
  /** A goal with more boxes is not grown: it has too many wires on which to put a law. */
  grownBoxes: 16,
  /** Equations that a completion looks at. */
  overlaps: 200,
} as const;

/** The search with a direction. It ranks a state by the cost of its steps, plus its distance from the other side. */
export const DIRECTED = {
  /** Its bound, as a multiple of that of other searches. Only a search that keeps coming nearer gets that far. */
  bound: 4,
  /** After this share of its bound without coming nearer, it takes the next source of equations, or ends. */
  stall: 0.02,
  /** For normal forms with fewer boxes the engine's part of that share is smaller, by the square of this ratio or the next. */
  small: 8,
  smallest: 0.4,
  /** Coq's part counts only after so many rounds, since over large terms one round can take it all. */
  patience: 6,
  /** What a rule's cost is multiplied by. A step down is free unless it matches inexactly, or undoes a step up. */
  steps: { down: 0.25, level: 0.5, up: 1.5 },
  /** For each box that a step adds. */
  box: 0.5,
  /** For an instance in which all the arrows are identities. Most such instances say nothing. */
  trivial: 4,
  /** For a state whose parent has since been given up. */
  stale: 6,
  /** The distance of a box that the other side has nowhere, and of one that is not yet in its place. */
  foreignBox: 0.5,
  misplacedBox: 1,
  /** How many states of each side are given the new rules in a round. */
  beam: 8,
  /** No step down leads to a diagram with more boxes. */
  largest: 200,
  /** Nor does another step lead to more than twice the boxes of the normal forms, and this many. */
  slack: 8,
  unfoldedBoxes: 64,
  unfoldingDepth: 12,
  computes: true,
  lemmasInRound: 12,
  /** How many lemmas of the library may come before the definitions are opened. */
  earlyLemmas: 36,
  /** Thousands of words that Coq may allocate in checking a proof. Some conversions would take it minutes. */
  checking: 1_500_000,
  /** How often a stall may bring in more equations. */
  widenings: 4,
} as const;

/** Counts work and not time, so that a goal always gets the same answer. */
export class Effort {
  private steps = 0;
  private coqWork = 0;

  constructor(private readonly percent: number) {}

  /** The share of the bound that is used up. */
  get spent(): number {
    return (100 * (this.steps / BOUND.steps + this.coqWork / BOUND.coqWork)) / this.percent;
  }

  /** The engine's part of that. */
  get stepped(): number {
    return (100 * this.steps) / BOUND.steps / this.percent;
  }

  /** What Coq may still do. */
  get allowance(): number {
    return Math.ceil((Math.max(0, 1 - this.spent) * BOUND.coqWork * this.percent) / 100);
  }

  step(count: number): void {
    this.steps += count;
    countWork((count * BOUND.coqWork) / BOUND.steps);
  }

  round(coqWork: number): void {
    this.coqWork += coqWork;
    this.steps += 200;
  }
}
