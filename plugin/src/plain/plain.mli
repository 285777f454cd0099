(** The requests by which the engine writes a certificate as ordinary tactics: it has terms printed,
    and tries each sentence on the goal that the one before it left. None changes the tactic's result. *)

val layer : Layer.t
