(** First-order matching of a rule with a term. *)

val matches : Snapshots.t -> Environ.env -> Evd.evar_map -> EConstr.t -> EConstr.t -> Evd.evar_map
(** [matches snapshots env sigma pattern term] is as [Snapshots.unify], but if both have the same head, it first matches
    them argument by argument. Where those differ, Coq's unifier would unfold both terms to the end before it fails, so it
    is then given only a little fuel. *)

val fuel : EConstr.t list -> int
(** What a match with these terms may take for their size alone. *)
