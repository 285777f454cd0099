(** What one tactic call knows. *)

type t = private {
  store : Store.t;
  facts : Facts.t;
  elements : Elements.t;
  schemas : Schema.t;
  before : Evd.evar_map;  (** The state in which the tactic was called. *)
  evar : Evar.t;
  conclusion : EConstr.types;
  goal : Store.term * Store.term;
  mutable proof : Certificate.proof option;
}

val start : Proofview.Goal.t -> t
(** Fails unless the conclusion is an equation between morphisms. *)

val conclude : t -> Certificate.proof -> unit
(** Hands over a proof of the conclusion. Unless the tactic then fails, the last such proof replaces the goal. What
    [Owed] cannot fill follows its goals. *)
