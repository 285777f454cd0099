(** The [diagram] tactics and the [Diagram] commands, with no category library. *)

Require Init.Ltac.
From CommutativeDiagrams Require Coherence Laws.
Declare ML Module "coq-commutative-diagrams.plugin".
