(** The requests by which the engine writes a certificate as ordinary tactics: it has terms printed,
    and tries each sentence on the goal that the one before it left. None changes the tactic's result. *)

type t

val make : Store.t -> Facts.t -> before:Evd.evar_map -> goal:Store.term * Store.term -> EConstr.types -> t
(** Takes the state, the sides and the conclusion with which the tactic was called. *)

val draft : t -> Json.t -> Json.t
val spell : t -> Json.t -> Json.t
val state : t -> Json.t -> Json.t
val attempt : t -> Json.t -> Json.t
