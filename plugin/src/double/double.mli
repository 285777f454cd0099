(** The declared double categories. Their squares are the arrows of a two-sided displayed category, and a declaration adds
    the horizontal composition. The globular squares, whose vertical sides are identities, are then the 2-cells of a
    bicategory: see [of_double] in [theories/DiagramCoherence.v]. *)

open EConstr

val declare : Hints.hint_locality -> Fields.written -> unit

val operations : unit -> Names.GlobRef.t list
(** The horizontal composition and the structural squares of each declaration whose modules are loaded. *)

type t
(** One double category. *)

val find : Store.t -> Shape.hom -> t option
(** The one that has these squares. *)

val total : t -> Total.t

val operands : t -> string -> constr -> constr list option
(** If the term is this field's operation, or is defined as it: the horizontal arrows or squares that it is applied to. *)

val columns : t -> Store.term -> (Store.term * Store.term) option
(** The two parts of a horizontal composite. *)

val apply : t -> string -> constr list -> constr
(** An operation of the record [double], by the name of its field, on all its arguments. *)

val as_globular : Store.t -> Store.term -> constr option
(** The square, transported so that its sides are identities, if they evidently equal those. *)

val category : t -> constr
(** The record of the category of all squares. *)

val record : t -> category:constr -> constr
(** The record [double]. Takes a name for the [category]. *)
