(** Small, bounded steps of computation. *)

val step : Environ.env -> Evd.evar_map -> EConstr.t -> EConstr.t option
(** Opens the one definition or projection at the head of the term. *)

val until : (EConstr.t -> bool) -> Environ.env -> Evd.evar_map -> EConstr.t -> EConstr.t list
(** The terms that one step after another gives, up to the first that satisfies the test. *)

val fingerprint : ?depth:int -> Environ.env -> Evd.evar_map -> EConstr.t -> int
(** Terms with different fingerprints do not convert, unless one fingerprint is 0. It reads [depth] levels of arguments. *)

val uncoerced : Evd.evar_map -> EConstr.t -> EConstr.t
(** The term as a user writes it: without the coercions at its head. *)

val name : Evd.evar_map -> EConstr.t -> string option
(** The identifier that Coq would print for the term, if it would print nothing else. *)

val size : most:int -> EConstr.t -> int
(** The nodes of the term as a tree. The count stops at [most]. *)
