(** Coq's [cbn], with the user's settings. *)

val cbn : Environ.env -> Evd.evar_map -> EConstr.t -> EConstr.t option
(** [None] if it changes nothing, or takes long. *)
