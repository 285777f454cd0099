(** The requests that may fill existential variables, and the one that follows up on them. *)

val unify : Elements.t -> Protocol_coq.pair list -> Json.t

val supervised : (unit -> 'a) -> 'a
(** Runs a user's tactic under the bounds on it. *)

val prove : Session.t -> Protocol_coq.prove -> Json.t
val refresh : Elements.t -> Protocol_coq.things -> Json.t
