(** What one tactic call knows. *)

type part = { part : Parts.t; sides : Certificate.goal }

type t = private {
  store : Store.t;
  facts : Facts.t;
  elements : Elements.t;
  schemas : Schema.t;
  before : Evd.evar_map;  (** The state in which the tactic was called. *)
  evar : Evar.t;
  conclusion : EConstr.types;
  mutable goal : Certificate.goal;
  parts : part list;  (** Empty unless the goal has several. The first is [evar]. *)
  mutable proofs : (Evar.t * Certificate.proof) list;  (** For each goal. The last has the final state. *)
  mutable is_trusted : bool;  (** Every fact was built by the plugin, or checked by Coq. *)
}

val readings : Proofview.Goal.t -> Shape.world * Shape.world Seq.t
(** The world in which to read the goal, and another if it has two readings: an arrow of a fibre is one of a category,
    and a displayed one too. *)

val start : ?others:Goal.t list -> Proofview.Goal.t -> Shape.world -> t
(** Fails unless the conclusion is an equation between morphisms. Each of the other goals that is one too, in this
    world, becomes a further part. *)

val restate : t -> Store.term * Store.term -> unit
(** Gives the goal other sides, which convert to its own. *)

val distrust : t -> unit
(** Says that the engine has written the term of a fact, so that [conclude] must have Coq check the proof. *)

val conclude : t -> (Certificate.goal -> Certificate.proof) option list -> unit
(** Hands over a proof of the conclusion, or one for each part that is not to stay as it is. Unless the tactic then
    fails, the last such proofs replace the goals. What [Owed] cannot fill follows the goals of each. *)

val check : t -> unit
(** Has the kernel check the proofs that were last handed over. *)

val owed : t -> (Certificate.goal -> Certificate.proof) option list -> Evd.evar_map * Evar.t list
(** What [Owed] cannot fill in these proofs. *)
