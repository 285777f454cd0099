(** Tables whose keys are terms up to conversion. The cheap tests come first: the same spelling, then
    the fingerprint, and only then a bounded conversion. So two terms that are very costly to
    compare count as different, which can lose a proof but never makes a wrong one. *)

type 'a t

val make : Environ.env -> Snapshots.t -> 'a t

type 'a outcome = Seen of 'a | Respelled of 'a | Made of 'a

val intern : 'a t -> ?may_convert:(EConstr.t -> bool) -> within:int list -> EConstr.t -> (unit -> 'a) -> 'a outcome
(** Compares the term only with those that have the same [within], which must imply the same type, and that
    [may_convert] does not rule out. *)

val find : 'a t -> within:int list -> EConstr.t -> (unit -> 'a) -> 'a
