(** Proofs of equations in any type, by the declared laws of an equality that is not only for morphisms. *)

open EConstr

type t

val of_goal : Goal.t -> (Evd.evar_map * t) option
(** The equality that the goal is stated with, if its declaration has a congruence. *)

type path = { left : constr; right : constr; proof : constr option  (** [None] if the two convert. *) }

val same : constr -> path
val statement : t -> Evd.evar_map -> constr -> constr -> types
val proof : t -> Evd.evar_map -> path -> constr
val symmetry : t -> Evd.evar_map -> path -> path
val transitivity : t -> Evd.evar_map -> path -> path -> path

val in_argument : t -> Evd.evar_map -> constr -> int -> path -> path
(** From an application, to the same with the path's right side at that place. Nothing may depend on that argument. *)
