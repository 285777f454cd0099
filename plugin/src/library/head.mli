(** The constant at the head of a term. A primitive projection counts as its constant. *)

val reference : Evd.evar_map -> EConstr.t -> Names.GlobRef.t option
val is : Names.GlobRef.t -> Evd.evar_map -> EConstr.t -> bool

val is_class : Evd.evar_map -> EConstr.types -> bool
(** The type ends in a type class. *)
