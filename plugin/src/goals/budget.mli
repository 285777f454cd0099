(** The bound on what one tactic may waste on ways that fail. It counts the effort of the searches that failed, which
    bounds the engine's work, and all of Coq's work, since most of that can lie between the searches. *)

type t

val start : scale:int -> t
(** The scale is in percent of the default. *)

val charge : t -> effort:int -> unit
(** For a search that failed. Its effort is in percent of one whole search. *)

val refunding : t -> 'a Proofview.tactic -> 'a Proofview.tactic
(** If the tactic succeeds, it has cost nothing. *)

val is_low : t -> bool
(** Only short searches are still worth their work. *)

val is_spent : t -> bool

val explain : t -> Pp.t
(** Why a part is not even tried, once the budget is spent. *)
