(** [diagram compose]. *)

val compose : string -> unit Proofview.tactic
(** Takes the rows. For a displayed arrow, an equation of the base that the solver does not prove is left as a goal. *)
