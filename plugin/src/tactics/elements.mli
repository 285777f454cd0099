(** Reads the objects, arrows and equations of a context, of a lemma, and of terms that users write.
    Text is only ever parsed as a term or, in [prove], as a tactic. *)

type t = { store : Store.t; facts : Facts.t; rules : Rules.t }

val context : t -> equations_only:bool -> Json.t
val parse : t -> Json.t -> Json.t
val statements : t -> Json.t -> Json.t
val open_lemma : t -> Json.t -> Json.t
val unify : t -> Json.t -> Json.t
val refresh : t -> Json.t -> Json.t
val prove : t -> Json.t -> Json.t

val named : t -> name:string -> Evd.evar_map -> EConstr.t -> Rules.statements
(** What a proof that the user named says. Fails unless it ends in an equation. *)

val interpret : Store.t -> ?typ:EConstr.types -> ?instances:bool -> Evd.evar_map -> string -> Evd.evar_map * EConstr.t
