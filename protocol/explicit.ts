/**
 * How a proof modulo the structure gets a plain form. The engine restates it between paths, in which each structural
 * cell is an arrow and each whiskering a functor, and then writes it as any other. The nodes here may also name the
 * constants of `DiagramLaws.v`, as in `Laws.pentagon`.
 */
import { request } from "./coq";
import type { Nodes } from "./strict";
import type { FactId, FunctorId, ObjectId, Sides, TermId } from "./terms";

/** The object of which the one root is the identity. */
export const MakeObject = request<Nodes, ObjectId>("explicit/object");

export type Arrow =
  | { readonly kind: "identity"; readonly object: ObjectId }
  | { readonly kind: "composite"; readonly first: TermId; readonly second: TermId }
  | { readonly kind: "image"; readonly functor: FunctorId; readonly of: TermId }
  | ({ readonly kind: "atom"; readonly source: ObjectId; readonly target: ObjectId } & Nodes);

export const MakeArrow = request<Arrow, TermId>("explicit/arrow");

/** A functor between the categories of these objects. The roots are its map and its laws, as an `Operator` has them. */
export const MakeWhiskering = request<{ from: ObjectId; to: ObjectId } & Nodes, FunctorId>("explicit/whiskering");

export type Claim = Sides &
  /** The images of these sides are equal if they are. */
  (
    | { readonly kind: "whiskered"; readonly functor: FunctorId }
    /** The one root proves it from proofs of the premises. */
    | ({ readonly kind: "lemma"; readonly premises: readonly Sides[] } & Nodes)
  );

export const MakeFact = request<Claim, FactId>("explicit/fact");

/** In which of its two ways the library states the law that is the one root: 0 for `First`, and 1 for `Second`. */
export const FormOfLaw = request<Nodes, number>("explicit/form");

/** Proves the equation by a lemma of `Diagram Law coherence`, if one states it as the one root does. */
export const Cite = request<Sides & Nodes, FactId | null>("explicit/cite");

/** From here on the goal has these sides, which convert to its own. */
export const Restate = request<Sides, null>("explicit/restate");
