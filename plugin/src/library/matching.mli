(** First-order matching of terms as they are written. It reduces nothing and makes no evar, so it costs far less than
    unification. The variables of a pattern are its free indices. *)

open EConstr

type t

val empty : t

val extend : Evd.evar_map -> t -> pattern:constr -> constr -> t option
(** The values with which the pattern is the term, and which agree with those that are known. *)

val value : t -> int -> constr option
val assign : t -> int -> constr -> t

val values : t -> int -> constr list option
(** Those of the variables from this index down to 1, if each has one. *)

val instantiate : t -> constr -> constr
(** Every variable of the pattern must have a value. *)
