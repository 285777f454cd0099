(** The [Diagram] commands, by which a library is described to the plugin. *)

type fields = Fields.written

val category : Hints.hint_locality -> fields -> unit
val functor_ : Hints.hint_locality -> fields -> unit
val hints : Hints.hint_locality -> Libnames.qualid list -> unit
val laws : Hints.hint_locality -> Names.Id.t -> Libnames.qualid list -> unit
val operations : Hints.hint_locality -> Names.Id.t -> Libnames.qualid list -> unit
val witnesses : Hints.hint_locality -> Libnames.qualid list -> unit
val mark : Hints.hint_locality -> Names.Id.t -> Libnames.qualid list -> unit
val unsupported : Hints.hint_locality -> Libnames.qualid -> string -> unit
val print_hints : unit -> unit
