(** Says whether a term that a user wrote is an object, an arrow, a functor or an equation. *)

val parse : Elements.t -> Protocol_coq.parse -> Json.t
