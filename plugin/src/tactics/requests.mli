(** The requests of protocol/coq.ts. *)

val layer : Layer.t
