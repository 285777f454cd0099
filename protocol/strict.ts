/**
 * The strict layer: goals of monoidal categories, actegories and bicategories. It has terms of its own, since its
 * objects are trees and its arrows have whiskers. All numbers count from 0 and hold for one session.
 */

/** A term that the plugin keeps, and that the engine may put in an expression. */
export type CoqTerm = number;
export type HomId = number;
export type TreeId = number;
export type BoxId = number;
export type OperatorId = number;

/** A head symbol. */
export type Head = number;

/**
 * A category, as the hom between two objects of a bicategory. Any category is one, by `of_category` in
 * `DiagramCoherence.v`. A hom is sent again when its monoidal structure or its symmetry comes to light.
 */
export interface Hom {
  readonly id: HomId;
  /** The type of objects, the homs, and the bicategory. */
  readonly bicategory: readonly CoqTerm[];
  readonly from: CoqTerm;
  readonly to: CoqTerm;
  /** The category, its monoidal structure, the braiding, and the proof that this is a symmetry. */
  readonly symmetry?: readonly CoqTerm[];
  /** In a strict 2-category: the procedure that proves two parallel cells equal, if all their boxes are `isPath`. */
  readonly paths?: number;
}

/** What is quantified in a part of a rule. */
export interface Open {
  readonly evars: readonly number[];
  /** The part is nothing but an evar. */
  readonly variable: boolean;
}

/** An object. Within a rule, which may quantify over its category, it has no hom. */
export type Tree =
  | { readonly kind: "unit"; readonly hom?: HomId }
  | { readonly kind: "atom"; readonly hom?: HomId; readonly term: CoqTerm; readonly open?: Open }
  | { readonly kind: "tensor"; readonly left: TreeId; readonly right: TreeId };

/** Named as the constructors of `cell` in `DiagramCoherence.v`. */
export type Structural =
  | "Identity"
  | "Associator"
  | "AssociatorInverse"
  | "LeftUnitor"
  | "LeftUnitorInverse"
  | "RightUnitor"
  | "RightUnitorInverse";

export type EncodedCell =
  | { readonly kind: "box"; readonly box: BoxId }
  | { readonly kind: "composite"; readonly first: EncodedCell; readonly second: EncodedCell }
  | { readonly kind: "leftWhisker" | "rightWhisker"; readonly by: TreeId; readonly of: EncodedCell }
  /** A term that equals the cell in it by this proof, and not by conversion. */
  | { readonly kind: "transport" | "bimap"; readonly term: CoqTerm; readonly of: EncodedCell; readonly proof: CoqTerm }
  | { readonly kind: Structural | "braiding"; readonly objects: readonly TreeId[] };

/** A function of arrows, or a functor. Convertible ones share an id. */
export type Operator = { readonly term: CoqTerm; readonly open?: Open } & (
  | {
      readonly kind: "function";
      /** For each argument: takes all the arguments, another value for this one, and a proof that they are equal. */
      readonly congruences: readonly CoqTerm[];
    }
  | {
      readonly kind: "functor";
      /** Each takes the objects along the path, then the arrows, then the proof. Absent within a rule. */
      readonly laws?: Readonly<Record<"map" | "identity" | "composition" | "congruence", CoqTerm>>;
    }
);

/** An arrow that is not made by the structure's operations. Convertible ones with no arguments share an id. */
export interface EncodedBox {
  readonly term: CoqTerm;
  readonly source: TreeId;
  readonly target: TreeId;
  /** The head as written, then those under its coercions and definitions. */
  readonly heads: readonly Head[];
  /** If it is a field of a record that is written out: those of its heads that it has once the field is taken. */
  readonly computed?: readonly Head[];
  readonly operator?: OperatorId;
  readonly args: readonly EncodedCell[];
  readonly open?: Open;
  /** Within a rule: what its definition is, if that is more than one box. */
  readonly unfolded?: EncodedCell;
  /** It is the 2-cell of an equality of 1-cells. */
  readonly isPath?: boolean;
}

export interface Updates {
  readonly homs: readonly Hom[];
  readonly trees: readonly Tree[];
  readonly operators: readonly Operator[];
  readonly boxes: readonly EncodedBox[];
  /** Boxes that have been met again, under other heads. */
  readonly heads: readonly (readonly [BoxId, readonly Head[]])[];
}

export interface Sides {
  readonly left: EncodedCell;
  readonly right: EncodedCell;
}

/** A ground equation. Its proof is a function of the proofs of its premises. */
export interface Fact extends Sides {
  readonly proof: CoqTerm;
  readonly premises: readonly Sides[];
}

export interface EncodedRule extends Sides {
  readonly id: number;
  /** The two sides as wholes. */
  readonly slots: readonly [CoqTerm, CoqTerm];
}

export interface Statements {
  readonly facts: readonly Fact[];
  readonly rules: readonly EncodedRule[];
}

/**
 * One node of a Coq term with sharing: a constant of `DiagramCoherence.v`, a term of the plugin's, earlier nodes of which the
 * first is applied to the others, a goal that is left to the user, or the proof that a procedure of the plugin's gives.
 * The statement of each of the last two is an earlier node.
 */
export type Expression =
  | string
  | { readonly term: CoqTerm }
  | readonly number[]
  | { readonly goal: number }
  | { readonly procedure: number; readonly statement: number };

export interface Match {
  readonly rule: number;
  /** Parts of the rule, each with the node to unify it with. */
  readonly bindings: readonly (readonly [CoqTerm, number])[];
  /** The arrows that the bindings leave open are identities. */
  readonly hasIdentities?: boolean;
}

export interface Questions {
  readonly expressions: readonly Expression[];
  readonly unfold: readonly BoxId[];
  /** Asks for the equations that are packed with these boxes, as those of an isomorphism are, and for hints about them. */
  readonly unpack: readonly BoxId[];
  /** Those equations include the quantified ones, and those of the records around. */
  readonly deeply?: boolean;
  /** Asks only for the hints about these boxes, which also count for the lemmas. */
  readonly lookUp?: readonly BoxId[];
  readonly matches: readonly Match[];
  /** Matches that fill in the functors of a rule, and leave its arrows open. The rules that they give come as `packed`. */
  readonly specialise?: readonly Match[];
  /** Also asks for this many of the library's lemmas about the boxes unpacked so far. */
  readonly lemmas: number;
  /** The plugin leaves questions unanswered once it has done this much work. */
  readonly allowance: number;
}

export interface Answers {
  readonly updates: Updates;
  /** For each box, the composite or the other box that it converts to. */
  readonly unfolded: readonly (EncodedCell | null)[];
  readonly packed: Statements;
  readonly instances: readonly (readonly Fact[])[];
  /** The declared hints about the boxes unpacked so far. None is sent twice. */
  readonly hints: Statements;
  readonly lemmas: Statements;
  readonly work: number;
}

export interface Nodes {
  readonly expressions: readonly Expression[];
  readonly roots: readonly number[];
}
