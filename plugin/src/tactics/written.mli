(** Terms that users write. The text is parsed as a term, and never run as a command. *)

val interpret :
  Environ.env -> ?typ:EConstr.types -> ?instances:bool -> Evd.evar_map -> string -> Evd.evar_map * EConstr.t

val instance_fuel : int
(** The bound on a search for class instances, which may never end when the arguments are evars. *)

val name_evar : Evd.evar_map -> Evar.t * Names.Id.t -> Evd.evar_map
(** Leaves it unnamed if the name is taken: Coq 8.16 would take it away from the evar that has it. *)
