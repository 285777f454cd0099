(** The modules without which the roles of a chase do not count. *)

val declare : Hints.hint_locality -> Libnames.qualid -> Libnames.qualid list -> unit
(** Takes a type of categories, and the modules that a chase in such a category needs. *)

val advice : Goal.t -> string option
(** A sentence with the command that loads those which are missing, if the goal is about such a category. *)
