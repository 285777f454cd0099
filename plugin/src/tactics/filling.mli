(** The requests that may fill existential variables, and the one that follows up on them. *)

val unify : Elements.t -> Json.t -> Json.t
val prove : Elements.t -> Json.t -> Json.t
val refresh : Elements.t -> Json.t -> Json.t
