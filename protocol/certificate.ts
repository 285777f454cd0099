/** A proof as the plugin receives it. The plugin checks each step, and Coq's kernel the result. */
import type { FactId, ObjectId, ViewId } from "./terms";

/** A term id, or `-1 - i` for entry `i` of the certificate's own terms. */
export type TermRef = number;

/** The index of an earlier step. */
export type StepRef = number;

export type Step =
  | { readonly kind: "fact"; readonly fact: FactId; readonly premises: readonly StepRef[] }
  /** An equation that is left to the user, as a Coq goal. Goals come in order of `rank`. */
  | { readonly kind: "goal"; readonly left: TermRef; readonly right: TermRef; readonly rank: number }
  | { readonly kind: "conversion"; readonly left: TermRef; readonly right: TermRef }
  | { readonly kind: "symmetry"; readonly of: StepRef }
  | { readonly kind: "transitivity"; readonly first: StepRef; readonly second: StepRef }
  /** From `g = h`, `before · g = before · h`. */
  | { readonly kind: "prefix"; readonly before: TermRef; readonly of: StepRef }
  /** From `f = g`, `f · after = g · after`. */
  | { readonly kind: "suffix"; readonly of: StepRef; readonly after: TermRef }
  /** `f · (g · h) = (f · g) · h` */
  | { readonly kind: "associativity"; readonly f: TermRef; readonly g: TermRef; readonly h: TermRef }
  /** `identity · of = of` and `of · identity = of` */
  | { readonly kind: "leftIdentity" | "rightIdentity"; readonly of: TermRef }
  /** An image equals its `spread`. */
  | { readonly kind: "spread"; readonly image: TermRef }
  /** Two views of one operator are equal. `null` stands for an argument that is the same in both. */
  | {
      readonly kind: "congruence";
      readonly from: ViewId;
      readonly to: ViewId;
      readonly args: readonly (StepRef | null)[];
    };

export interface Certificate {
  /** Composites and identities that the plugin has not numbered. */
  readonly terms: readonly (readonly [TermRef, TermRef] | { readonly identity: ObjectId })[];
  readonly steps: readonly Step[];
  /** The step that proves the goal. The others count too, for the goals that they open and the premises that they fill. */
  readonly root: StepRef;
}
