(** Coq's [cbn], with the user's settings. *)

val afresh : unit -> unit
(** Comes at the start of a tactic, whose result must not depend on an earlier one's. *)

val cbn : Environ.env -> Evd.evar_map -> EConstr.t -> EConstr.t option
(** [None] if it changes nothing, or takes long. *)
