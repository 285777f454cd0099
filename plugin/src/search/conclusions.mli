(** The lemmas in scope that may be applied backwards to a goal, by the heads in their conclusions. *)

val matching : general:bool -> Shape.setting -> Evd.evar_map -> EConstr.types -> Names.GlobRef.t list
(** For an equation, the lemmas that say when two things of its type are equal. For a property such as [isaprop (P x)],
    those that conclude the same property of a [P]. The current file's lemmas come first, and then the newer ones.
    With [general], the lemmas of the current file about all arrows come last. *)
