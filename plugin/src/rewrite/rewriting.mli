(** [diagram rewrite]. *)

val rewrite :
  Ltac_plugin.Tacinterp.interp_sign ->
  (bool * Ltac_pretype.closed_glob_constr) list ->
  at:int ->
  Names.Id.t option ->
  unit Proofview.tactic
(** Takes each term with whether it is used from left to right, and the hypothesis to rewrite in, if not in the goal. *)

val is_structural : Goal.t -> bool
(** Whether the sides of this equation are equal modulo the structure. *)
