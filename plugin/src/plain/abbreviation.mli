(** A whole proof term as text that takes Coq no inference to read. Every argument is written, and each subterm that
    occurs more than once is named by [let], so the text and Coq's work on it grow only with the number of steps. *)

val print : Store.t -> taken:Names.Id.Set.t -> EConstr.t -> string
(** The local definitions get no name that is [taken]. Those at the head of the term are not unfolded on the way. *)
