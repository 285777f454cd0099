(** The lemmas of [Diagram Extensionality], by which a goal is exchanged for simpler ones. *)

val declare : Hints.hint_locality -> Libnames.qualid list -> unit
(** Refuses a lemma that has no premise. *)

val lemmas : unit -> Names.GlobRef.t list
(** Those whose modules are loaded: the latest command's first, and in the order of each command. *)
