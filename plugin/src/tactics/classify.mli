(** Says whether a term that a user wrote is an object, an arrow, a functor or an equation. *)

val parse : Elements.t -> Json.t -> Json.t
