/** A proof as the plugin receives it. The plugin checks each step, and Coq's kernel the result. */
import type { FactId, ObjectId, OperationId, ViewId } from "./terms";

/** A term id, or `-1 - i` for entry `i` of the certificate's own terms. */
export type TermRef = number;

/** The same for an object. */
export type ObjectRef = ObjectId;

/** The index of an earlier step. */
export type StepRef = number;

/** An object or an arrow. In a `Law` the numbers stand for its variables, and elsewhere they are references. */
export type Expression =
  | TermRef
  | { readonly object: ObjectRef }
  | { readonly identity: ObjectRef | Exclude<Expression, number> }
  /** A composite, in diagram order. */
  | readonly [Expression, Expression]
  /** Its operands are the objects and then the arrows, each in the order in which the library's constant takes them. */
  | { readonly operation: OperationId; readonly operands: readonly Expression[] };

/** An equation about variables. The plugin proves it by a lemma that a declaration gives one of these names. */
export interface Law {
  readonly names: readonly string[];
  /** The source and the target of each arrow variable. */
  readonly arrows: readonly (readonly [Expression, Expression])[];
  readonly left: Expression;
  readonly right: Expression;
}

/** What one step of a certificate proves, and from what. */
export type Inference =
  | { readonly kind: "fact"; readonly fact: FactId; readonly premises: readonly StepRef[] }
  /** An equation that is left to the user, as a Coq goal. Goals come in order of `rank`. */
  | { readonly kind: "goal"; readonly left: TermRef; readonly right: TermRef; readonly rank: number }
  | { readonly kind: "conversion"; readonly left: TermRef; readonly right: TermRef }
  | { readonly kind: "symmetry"; readonly of: StepRef }
  | { readonly kind: "transitivity"; readonly first: StepRef; readonly second: StepRef }
  /** An instance of one of the certificate's laws. Without `objects`, the law's objects are the ends of its arrows. */
  | {
      readonly kind: "law";
      readonly law: number;
      readonly objects?: readonly ObjectRef[];
      readonly args: readonly TermRef[];
    }
  /** Congruence in one operand: from `g = h`, `operation(before, g, after) = operation(before, h, after)`. */
  | {
      readonly kind: "operand";
      readonly operation: "compose" | OperationId;
      readonly objects?: readonly ObjectRef[];
      readonly before: readonly TermRef[];
      readonly of: StepRef;
      readonly after: readonly TermRef[];
    }
  /** An image or a transport equals its `spread`. */
  | { readonly kind: "spread"; readonly image: TermRef }
  /** Two views of one operator are equal. `null` stands for an argument that is the same in both. */
  | {
      readonly kind: "congruence";
      readonly from: ViewId;
      readonly to: ViewId;
      readonly args: readonly (StepRef | null)[];
    };

export interface Certificate {
  /** Objects and arrows that the plugin has not numbered. Each may refer to those before it. */
  readonly terms: readonly Expression[];
  readonly laws: readonly Law[];
  readonly steps: readonly Inference[];
  /** The step that proves the goal. The others count too, for the goals that they open and the premises that they fill. */
  readonly root: StepRef;
}
