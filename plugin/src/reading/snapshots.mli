(** The states of Coq's existential variables during one tactic call, one of which is current.
    Terms outlive the state in which they were made, so all states share their universes. *)

type t

val start : ?assumes_instances:bool -> Environ.env -> Evd.evar_map -> t

val assumes_instances : t -> bool
(** A law may then be fitted without an instance that Coq does not find. This is for checking a declaration. *)

val sigma : t -> Evd.evar_map
val enter : t -> int -> unit

val refill : t -> unit
(** Restores the fuel that slow conversions may borrow, for a new reading of the goal. *)

val save : t -> Evd.evar_map -> int
(** Makes a state current. It keeps the number of the one before unless an evar was made or filled. *)

val absorb : t -> Evd.evar_map -> unit
(** Keeps the universes of a state that is about to be dropped. *)

val with_universes : t -> Evd.evar_map -> Evd.evar_map
(** Gives an older state the universes made since. *)

val catch_up : t -> Evd.evar_map -> Evd.evar_map
(** Also gives it the evars of the current state, so that a lemma which was opened in it can meet current terms. *)

val with_only_new : t -> Evd.evar_map -> Evar.t -> (unit -> 'a) -> 'a
(** Runs the function in this state, in which unification may then fill this evar and no other. *)

val filled : before:Evd.evar_map -> Evd.evar_map -> EConstr.t list
(** The evars that were unfilled in one state and are filled in the other. *)

val is_new : t -> Evar.t -> bool
(** The variable belongs to a lemma being matched, and not to the current state. *)

val new_evars : t -> Evd.evar_map -> EConstr.t -> Evar.Set.t

val unify : t -> Environ.env -> Evd.evar_map -> EConstr.t -> EConstr.t -> Evd.evar_map
(** Fills new variables only, and may put hard problems off. Raises a Coq error on failure. *)

val solve_constraints : t -> Environ.env -> Evd.evar_map -> Evd.evar_map
(** Solves the problems that were put off. *)

val find_instances : t -> Environ.env -> Evd.evar_map -> Evd.evar_map
(** Fills the new variables that stand for type class instances. *)

val convertible : ?at_length:bool -> ?env:Environ.env -> t -> EConstr.t -> EConstr.t -> bool
(** Unless [at_length], it gives up early, and then answers false. *)

val normalise : t -> unit
(** From now on, terms that Coq is slow to compare are compared by their normal forms. The kernel may be as slow, so this is
    only for a search whose proof is checked within a bound. *)

val insist : t -> unit
(** From now on, a comparison [at_length] may take ten times as long. A script has no other proof to turn to. *)
