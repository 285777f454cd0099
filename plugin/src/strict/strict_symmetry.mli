(** Finds the symmetry of a monoidal category before any term has shown it, so that a script may cross two wires. *)

val seek : Store.t -> Strict_homs.t -> Strict_homs.hom -> bool
(** Whether a symmetry comes with the category's own structure, or from the context. The category then has it. *)
