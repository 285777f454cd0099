(** The instances and hypotheses, such as [Proper (R ==> R ==> R) f], by which a function respects a setoid's equality. *)

val instances : Names.GlobRef.t -> Names.GlobRef.t list
(** The class instances whose last argument is headed by this constant. *)

val about : Environ.env -> Evd.evar_map -> Names.GlobRef.t -> Names.GlobRef.t list
(** Such hypotheses, and then those instances. *)

val is_mentioned : Environ.env -> Evd.evar_map -> Names.GlobRef.t -> bool
