(** Finds the structure on which a law is stated. An operation takes bare data, its laws take a structure with proofs,
    and the user may have a third one that coerces to both: unification cannot go from the first to the second. *)

open EConstr

val sources : Evd.evar_map -> constr -> constr list
(** The parts of a term that stand under a coercion or a projection, the innermost of each last. *)

val to_type : Environ.env -> Snapshots.t -> Evd.evar_map -> constr -> types -> (Evd.evar_map * constr) option
(** The term under the declared coercions that lead to this type, whose new evars may be filled on the way. *)

val respelled : Environ.env -> Snapshots.t -> constr -> constr
(** A projection that unfolding has left, as the declared coercion that it is the body of, which Coq does not print.
    Any other term stays as it is. *)
