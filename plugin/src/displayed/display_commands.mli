(** The commands [Diagram Displayed]. Each checks its fields, if all their names exist. *)

val pairs : Hints.hint_locality -> Fields.written -> unit
(** Its fields are checked with each category that takes them. *)

val category : Hints.hint_locality -> Fields.written -> unit
val functor_ : Hints.hint_locality -> Fields.written -> unit
val abbreviations : Hints.hint_locality -> Libnames.qualid list -> unit
