(** The modules that hold the declared laws of a structure, where a file may have the structure without them. *)

val declare : Hints.hint_locality -> Libnames.qualid -> Libnames.qualid list -> unit
(** Takes the type of such structures. *)

val advice : Goal.t -> string option
(** A sentence with the command that loads those which are missing, if the goal is about such a structure. *)
