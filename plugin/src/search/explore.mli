(** Answers the questions of the searches of paths, one round at a time. *)

type t

val make : Rules.t -> Facts.t -> Path_rules.t -> t
val answer : t -> Protocol_rules.questions -> Json.t

val consequences : t -> Protocol_rules.search -> Store.term * Store.term -> Path_rules.statements
(** What an extended search starts with, for a goal with these sides. *)
