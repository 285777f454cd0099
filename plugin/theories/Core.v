(** The [diagram] tactics and the [Diagram] commands, with no category library. *)

Declare ML Module "coq-commutative-diagrams.plugin".
