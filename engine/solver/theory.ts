import type { TermId } from "../../protocol/terms";
import type { Effort } from "./effort";
import type { Relation } from "./graph";
import type { Knowledge } from "./knowledge";
import type { SearchRule } from "./rules";

/** A procedure for some operations that works beside the automaton, and shares its goals and its bound. */
export interface Theory {
  /** The arrow is an application of one of its operations, and is not to be unfolded. */
  interprets(arrow: TermId): boolean;
  /** How the rule is to be matched. Nothing, if the theory knows it already. */
  adapt(rule: SearchRule): SearchRule | undefined;
  /**
   * Takes the relations that were found since the last call, and admits to the automaton those that it does not
   * keep. Then does what is due at this level. False if there was nothing to do.
   */
  advance(relations: readonly Relation[]): Promise<boolean>;
}

export type TheoryFactory = (knowledge: Knowledge, effort: Effort) => Theory;
