(** The check that [Qed] will make, ahead of time. *)

val with_subproofs : Evd.evar_map -> Environ.env -> Environ.env
(** Adds the constants that [abstract] has declared on the way to this state. *)

val check : Environ.env -> Evd.evar_map -> EConstr.t -> EConstr.types -> Evd.evar_map
(** Raises a Coq error unless the term has this type. The kernel cannot read existential variables, so where there are
    some, the type checker of the tactics takes its place. The result has the universe constraints that the term needs. *)
