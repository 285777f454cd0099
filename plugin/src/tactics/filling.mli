(** The requests that may fill existential variables, and the one that follows up on them. *)

val unify : Elements.t -> Protocol_coq.pair list -> Json.t
val prove : Elements.t -> Protocol_coq.prove -> Json.t
val refresh : Elements.t -> Protocol_coq.things -> Json.t
