(** What one tactic call knows. *)

type t = private {
  store : Store.t;
  facts : Facts.t;
  elements : Elements.t;
  schemas : Schema.t;
  before : Evd.evar_map;  (** The state in which the tactic was called. *)
  evar : Evar.t;
  conclusion : EConstr.types;
  goal : Certificate.goal;
  mutable proof : Certificate.proof option;
  mutable is_trusted : bool;  (** Every fact was built by the plugin, or checked by Coq. *)
}

val readings : Proofview.Goal.t -> Shape.world * Shape.world Seq.t
(** The world in which to read the goal, and another if it has two readings: an arrow of a fibre is one of a category,
    and a displayed one too. *)

val start : Proofview.Goal.t -> Shape.world -> t
(** Fails unless the conclusion is an equation between morphisms. *)

val distrust : t -> unit
(** Says that the engine has written the term of a fact, so that [conclude] must have Coq check the proof. *)

val conclude : t -> Certificate.proof -> unit
(** Hands over a proof of the conclusion. Unless the tactic then fails, the last such proof replaces the goal. What
    [Owed] cannot fill follows its goals. *)
