(** The parts of an opened goal, in one context. Each has introduced variables of its own. Those of one name and type
    are taken for one, and the others are renamed apart. *)

type t = private {
  goal : Goal.t;
  statement : EConstr.types;  (** In the joint context. *)
  names : (Names.Id.t * Names.Id.t) list;  (** For each of its variables, the joint name and its own. *)
}

val join : Goal.t list -> Environ.env * t list
(** The first part keeps its names. *)

val foreign : Environ.env -> t -> Names.Id.t list
(** The variables of the joint context that only other parts have. *)

val without : string list -> Environ.env -> Evd.evar_map -> EConstr.types -> Environ.env
(** The context without these variables of the other parts, unless the statement needs them. *)

val restrict : Environ.env -> t -> number:int -> is_done:(Evar.t -> bool) -> Certificate.proof -> Certificate.proof
(** Carries a proof from the joint context to the part's own, and with it each of its goals that is not done so already.
    Fails if it has a foreign variable. *)
