(** Reads the objects, arrows and equations of a context or of a lemma. *)

type t = { store : Store.t; facts : Facts.t; rules : Rules.t; paths : Path_rules.t }

val context : t -> equations_only:bool -> Json.t
val statements : t -> string -> Json.t
val open_lemma : t -> string -> Json.t

val named : t -> name:string -> Evd.evar_map -> EConstr.t -> Path_rules.statements
(** What a proof that the user named says. Fails unless it ends in an equation. *)

val opened :
  t -> name:string -> Evd.evar_map -> EConstr.t -> (string * Json.t) * (Names.Name.t * EConstr.t) list * int list
(** Opens a proof's quantifiers in a new current state. Gives the [snapshot] field, the binders and the facts. *)

val snapshot : t -> Evd.evar_map -> string * Json.t
(** Makes the state current, and gives the field that names it. *)

val print : t -> Evd.evar_map -> EConstr.t -> Pp.t
val has_type : t -> Evd.evar_map -> EConstr.t -> Pp.t
