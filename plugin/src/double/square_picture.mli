(** An equation between squares as two string diagrams, after Myers, "String diagrams for double categories and
    equipments". Horizontal and vertical arrows are both wires. A square is a box from its top edge and its right side to
    its left side and its bottom edge. The cells are only drawn, and are no terms. *)

val cells : Store.t -> Strict_terms.t -> Double.t -> Store.term list -> Json.t * Json.t list
(** The [Updates] of [protocol/strict.ts], and the cell of each of these squares. *)

val read : Store.t -> Strict_terms.t -> Shape.equation -> (Json.t * Json.t) option
(** The [Updates] and the [Sides] of [protocol/strict.ts], if these are the squares of a declared double category. *)
