(** Reads objects as trees and arrows as cells, in the form of [protocol/strict.ts]. Atoms are interned up to
    conversion, but for those of a rule, which have evars. Terms must come with their filled evars substituted. *)

open EConstr

type t

val make : Store.t -> Strict_terms.t -> Strict_signature.t list -> Shape.hom option -> t
(** Takes the hom of the goal. *)

val ground : t -> Shape.equation -> (string * Json.t) list
(** The fields of the [Sides] of an equation between morphisms, in the current state. *)

val pattern : t -> Evd.evar_map -> Shape.equation -> (string * Json.t) list
(** The same for a rule, in that rule's state. *)

val converted : t -> (Laws.category -> constr list -> constr -> constr) -> Shape.equation -> constr -> constr
(** If the equation is stated in a fibre, takes its proof to the total category or back, by the given function. *)

val statement : t -> Shape.equation -> types -> types
(** The equation between the cells that are read. Takes the statement as it is written. *)

val unfold : t -> int -> Json.t option
(** The composite or the other box that a box converts to. *)

val is_operation : t -> Evd.evar_map -> EConstr.t -> bool

val term : t -> int -> EConstr.t
(** Of a box. *)

val heads : t -> int -> Symbol.t list

val records : t -> int -> constr list
(** Those of which the box is a field, at any depth. *)

val homs : t -> Strict_homs.t

val has_structure : t -> bool
(** Whether anything that has been read so far is monoidal or bicategorical. *)

val hides_structure : t -> bool
(** The same, once the definition of each box so far has been opened. *)

val updates : t -> Json.t
