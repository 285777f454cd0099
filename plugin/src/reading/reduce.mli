(** Small, bounded steps of computation, and the symbols by which terms are looked up. *)

val step : Environ.env -> Evd.evar_map -> EConstr.t -> EConstr.t option
(** Opens the one definition or projection at the head of the term. *)

val until : (EConstr.t -> bool) -> Environ.env -> Evd.evar_map -> EConstr.t -> EConstr.t list
(** The terms that one step after another gives, up to the first that satisfies the test. *)

val fingerprint : Environ.env -> Evd.evar_map -> EConstr.t -> int
(** Terms with different fingerprints do not convert, unless one fingerprint is 0. *)

val symbol : Evd.evar_map -> EConstr.t -> string option
(** The name of the head, unless that is a bound or an existential variable. *)

val uncoerced : Evd.evar_map -> EConstr.t -> EConstr.t
(** The term as a user writes it: without the coercions at its head. *)

val essence : Evd.evar_map -> EConstr.t -> string option
(** The first symbol under coercions and projections: for a component of a monad's unit, the unit. *)

val key : Evd.evar_map -> EConstr.t -> string option
(** The essence if there is one, and else the symbol. *)

val aliases : Environ.env -> Evd.evar_map -> EConstr.t -> string list
(** The other essences that the term shows as the definitions under its coercions are opened. *)

val name : Evd.evar_map -> EConstr.t -> string option
(** The identifier that Coq would print for the term, if it would print nothing else. *)
