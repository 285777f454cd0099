/**
 * What the engine knows of Coq's terms. The plugin numbers each kind of thing from 0, in the order
 * in which it meets them, and the numbers hold for one tactic call.
 */

export type CategoryId = number;
export type ObjectId = number;
export type FunctorId = number;
export type TermId = number;
export type ViewId = number;
export type FactId = number;
export type OperationId = number;

/**
 * One state of Coq's existential variables. A request that may create or fill some answers with a
 * new snapshot and leaves the old one valid, which is what makes undo free. The goal's is 0.
 */
export type Snapshot = number;

/** Present when the thing is a variable, a constant or a named evar, perhaps under coercions. */
interface Named {
  readonly name?: string;
}

export interface Category extends Named {
  /** Its identities and composites compute, as those of a product or a functor category do. */
  readonly concrete?: boolean;
}

/** Convertible objects share an id. */
export interface CategoryObject extends Named {
  readonly category: CategoryId;
}

/** An opposite category is read in the category that it comes from, so a functor may reverse paths. */
export interface Functor extends Named {
  readonly source: CategoryId;
  readonly target: CategoryId;
  readonly contravariant: boolean;
}

/** A morphism, bracketed as Coq has it. Convertible atoms between the same ends share an id. */
export type Term = { readonly source: ObjectId; readonly target: ObjectId } & (
  | { readonly kind: "identity" }
  | { readonly kind: "composite"; readonly first: TermId; readonly second: TermId }
  | {
      readonly kind: "image";
      readonly functor: FunctorId;
      readonly of: TermId;
      /** The same morphism with the functor moved one level in. Absent when `of` is one arrow. */
      readonly spread?: TermId;
    }
  /** A displayed arrow, transported along an equation of the base. In the total category it equals its `spread`. */
  | { readonly kind: "transport"; readonly spread: TermId }
  | ({ readonly kind: "atom"; /** It is an existential variable. */ readonly hole?: true } & Named)
);

/** One way to write an atom: a head symbol and the morphisms that it takes. Unfolding finds more. */
export interface View {
  readonly arrow: TermId;
  /** The symbol at the head, and then any that stand under its coercions. A constant has a `#` before its module. */
  readonly heads: readonly string[];
  /** Two views with one operator are equal when their arguments are. Absent without arguments. */
  readonly operator?: number;
  readonly args: readonly TermId[];
}

export interface Sides {
  readonly left: TermId;
  readonly right: TermId;
}

/** An equation that Coq can prove, given proofs of its premises. */
export interface Fact extends Sides, Named {
  readonly premises: readonly (Sides & Named)[];
}

/** A constant that `Diagram Operation` declares, with its parameters given. */
export interface Operation {
  readonly role: string;
  /** Where its results are. */
  readonly category: CategoryId;
}

/** Everything that the plugin has numbered since its last message, in order. */
export interface Updates {
  readonly categories?: readonly Category[];
  readonly objects?: readonly CategoryObject[];
  readonly functors?: readonly Functor[];
  readonly terms?: readonly Term[];
  readonly views?: readonly View[];
  readonly facts?: readonly Fact[];
  readonly operations?: readonly Operation[];
  /** In the first updates of a session: for each role of `Diagram Operation`, the head symbols of its loaded constants. */
  readonly roles?: Readonly<Partial<Record<string, readonly string[]>>>;
  /** A monoidal category or a bicategory is declared, so an arrow may have tensors in it. */
  readonly tensors?: boolean;
}

/** A morphism in normal form: atoms and functor images of one arrow, in diagram order. */
export interface Path {
  readonly source: ObjectId;
  readonly target: ObjectId;
  readonly arrows: readonly TermId[];
}

export interface Equation {
  readonly left: Path;
  readonly right: Path;
}
