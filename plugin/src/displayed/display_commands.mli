(** The commands [Diagram Displayed]. Each checks its fields, if all their names exist. *)

val category : Hints.hint_locality -> Fields.written -> unit
val functor_ : Hints.hint_locality -> Fields.written -> unit
val abbreviations : Hints.hint_locality -> Libnames.qualid list -> unit
