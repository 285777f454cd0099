(** Inside a fixpoint, the function itself is a hypothesis like any other, and only [Qed] would notice a call on an
    argument that is not smaller. *)

val check : Environ.env -> before:Evd.evar_map -> after:Evd.evar_map -> EConstr.t -> unit
(** Fails if this term, which has filled a goal between the two states, makes the proof under way ill-guarded. *)
