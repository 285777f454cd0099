(** [Diagram Infer]: finds the fields that go with one operation, makes that declaration, and prints it. *)

val category : Hints.hint_locality -> Libnames.qualid -> unit
val functor_ : Hints.hint_locality -> Libnames.qualid -> unit
val monoidal : Hints.hint_locality -> Libnames.qualid -> unit
