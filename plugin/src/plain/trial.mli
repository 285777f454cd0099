(** Runs a tactic that the engine has written, and holds it to the goals that it should leave. *)

type goal = { env : Environ.env; sigma : Evd.evar_map; conclusion : EConstr.types }

val run : goal -> string -> leaves:EConstr.types list -> shelves:int -> allowance:int -> Evd.evar_map * goal list * int
(** Returns the state after it, the goals and the work that it took, or raises a Coq error. A statement
    that mentions a variable from outside the goal's context is left to be checked where that is bound. *)

val goals : ?allowance:int -> goal -> string -> goal list option
(** What the tactic leaves, unless it fails or leaves another evar too. *)

val probe : goal -> string -> allowance:int -> goal list option
(** The goal that the tactic leaves, if any. [None] if it fails, or leaves several, or leaves a term undetermined. *)

val reads_as : goal -> EConstr.types -> bool

val fills_alike : before:Evd.evar_map -> Evd.evar_map -> Evd.evar_map -> bool
(** The two states have filled the same evars of [before]. *)
