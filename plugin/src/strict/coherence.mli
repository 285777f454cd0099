(** The constants of [theories/DiagramCoherence.v], and those of [theories/DiagramLaws.v], whose names start with [Laws.]. *)

open EConstr

val constant : string -> constr
(** By its name within that file. Raises [Json.Malformed] if there is none. Its universes are all [Set], until
    [at_universes] replaces them. *)

val apply : string -> constr list -> constr

val evaluate : Shape.setting -> Evd.evar_map -> constr -> constr
(** Computes our constants away, and leaves the user's as they are. *)

val constructor : Environ.env -> Evd.evar_map -> types -> (constr * types) option
(** For one of our records: its constructor applied to its parameters, and the type of that. *)

val field_name : Names.Id.t -> string
(** What a declaration calls this field of one of our records. *)

val alternatives : Evd.evar_map -> types -> (types * types) option
(** The two statements of an [either]. *)

val chosen : Evd.evar_map -> constr -> int * constr
(** Which of the two a proof of an [either] proves, from 0, and by what. Any other proof is its own first. *)

val sorts : Environ.env -> Evd.evar_map -> constr -> (int * types) list
(** For a [category] record, a family of them or a [double] record, the sorts that must fit in each of our four universes. Any other term
    has none. *)

val at_universes : Environ.env -> Evd.evar_map -> (int * types) list -> constr -> Evd.evar_map * constr
(** Puts our constants at the least universes that hold these sorts. *)

val category : Environ.env -> Evd.evar_map -> Laws.category -> constr
(** The [category] record. Fails if a law cannot be fitted, or if the equality is in [SProp]. *)
