(** The [diagram] tactics and the [Diagram] commands, with no category library. *)

Require Init.Ltac.
Declare ML Module "coq-commutative-diagrams.plugin".
