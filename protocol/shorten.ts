/** What the internal tactics of `comdiag shorten` print. */

/** One use of an equation between arrows, with all its arguments. */
export interface Instance {
  /** It parses back to the same proof. */
  readonly text: string;
  /** The lemma or hypothesis at its head. */
  readonly name?: string;
  /** Whether each of its sides occurs in the goal on which it is used. */
  readonly occurs: readonly [left: boolean, right: boolean];
  /** How many occurrences it replaces at once. */
  readonly times: number;
  /** It holds by coherence, interchange and symmetry, or by the laws of sums. */
  readonly isStructural: boolean;
}

/** What a tactic does to the first goal, which `diagram observe "tactic"` prints as JSON. */
export type Observation =
  /** It uses these instances, and otherwise only the laws of equality, of a category and of a functor. */
  | { readonly kind: "rewriting"; readonly instances: readonly Instance[]; readonly hasEvars: boolean }
  /** It leaves a goal that converts to the old one. */
  | { readonly kind: "conversion"; readonly hasEvars: boolean }
  | { readonly kind: "other" };
