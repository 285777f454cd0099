import type { Effort } from "./effort";
import type { Mismatches, PartialMatch } from "./match";
import type { MatchFilter } from "./matcher";
import { MISMATCH_COSTS, type RuleCosts } from "./policy";

/** What the matches for one use of a rule cost. As a filter, it passes those that the search can afford by now. */
export class Pricing implements MatchFilter {
  constructor(
    private readonly effort: Effort,
    /** The cost of a literal match at level 0. */
    private readonly base: number,
    private readonly heads: Pick<RuleCosts, "unfoldedHead" | "otherHead">,
  ) {}

  /** The same, with every match dearer by this much. */
  plus(cost: number): Pricing {
    return new Pricing(this.effort, this.base + cost, this.heads);
  }

  cost({ level, mismatches }: Pick<PartialMatch, "level" | "mismatches">): number {
    return (
      this.base +
      level +
      // A head's cost may be infinite, and 0 * Infinity is no number.
      (mismatches.unfoldedHead && mismatches.unfoldedHead * this.heads.unfoldedHead) +
      (mismatches.otherHead && mismatches.otherHead * this.heads.otherHead) +
      mismatches.emptyVariable * MISMATCH_COSTS.emptyVariable +
      mismatches.detour * MISMATCH_COSTS.detour +
      mismatches.extraArrow * MISMATCH_COSTS.extraArrow +
      mismatches.computedImage * MISMATCH_COSTS.computedImage +
      mismatches.computedArrow * MISMATCH_COSTS.computedArrow
    );
  }

  allows(head: "unfoldedHead" | "otherHead"): boolean {
    return this.heads[head] < Infinity;
  }

  accepts(level: number, mismatches: Mismatches): boolean {
    const cost = this.cost({ level, mismatches });
    return cost < Infinity && this.effort.affords(cost);
  }
}
