(** What only [Qed] would notice: a section variable that [Proof using] has left out, and a bad recursive call. Inside a fixpoint, the function itself is a hypothesis like any other,
    so a proof may call it on an argument that is not smaller. *)

val check : Environ.env -> before:Evd.evar_map -> after:Evd.evar_map -> EConstr.t -> unit
(** Fails if this term, which has filled a goal between the two states, has either fault. *)
