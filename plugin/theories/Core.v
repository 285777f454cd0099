(** The [diagram] tactics and the [Diagram] commands, with no category library. *)

From CommutativeDiagrams Require Export DiagramPlugin.
