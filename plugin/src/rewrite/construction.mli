(** Makes the terms that the engine describes. *)

val layer : Layer.t
