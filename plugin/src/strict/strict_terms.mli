(** The terms that the engine may put in an expression, and the expressions that it makes of them. *)

open EConstr

type t

val make : unit -> t

val add : ?written:constr -> t -> ((int -> constr) -> constr) -> int
(** Numbers a term, which is only built if it is used. It may ask for other numbered terms. *)

val known : t -> constr -> int

val procedure : t -> (types -> constr) -> int
(** Numbers a function that proves statements of some kind. *)

val get : t -> int -> constr

val written : t -> int -> constr
(** The term as a user would cite it. A proof in a total category is made from such a proof in the fibre. *)

val values : t -> Shape.setting -> Evd.evar_map -> Protocol_strict.expression array -> int -> constr
(** Each node as the user would write it, with nothing of [DiagramCoherence.v] left. *)

val proof : t -> Shape.setting -> Evd.evar_map -> Protocol_strict.expression array -> int -> Certificate.proof * int
(** One node, with a local definition for each part that it has more than once. The number is that of the first
    definitions, which are of numbered terms. *)
