(** What the plugin knows of one equation: its terms, its facts and its rules. *)

type part = { part : Parts.t; sides : Certificate.goal }

type t = private {
  store : Store.t;
  facts : Facts.t;
  elements : Elements.t;
  schemas : Schema.t;
  before : Evd.evar_map;  (** The state in which the tactic was called. *)
  evar : Evar.t;
  conclusion : EConstr.types;
  mutable goal : Certificate.goal Lazy.t;
  receipt : t -> Json.t;  (** The answer to a request that hands over a proof. *)
  parts : part list;  (** Empty unless the goal has several. The first is [evar]. *)
  mutable proofs : (Evar.t * Certificate.proof) list;  (** For each goal. The last has the final state. *)
  mutable is_trusted : bool;  (** Every fact was built by the plugin, or checked by Coq. *)
}

val require_categories : Shape.setting -> unit
(** Fails, and says what to load, if no kind of category is declared. *)

val readings : Goal.t -> Shape.setting * Shape.setting Seq.t
(** The setting in which to read the goal, and another if it has two readings: an arrow of a fibre is one of a category,
    and a displayed one too. *)

val start :
  ?others:Goal.t list ->
  ?named:Using.t list ->
  ?on_lemma:(Names.GlobRef.t -> unit) ->
  ?receipt:(t -> Json.t) ->
  Goal.t ->
  Shape.setting ->
  t
(** Each of the other goals that is an equation between morphisms, in this setting, becomes a further part. [named] and
    [on_lemma] are as in [Rules.make]. *)

val goal : t -> Certificate.goal
(** Reads the conclusion as paths. Fails unless it is an equation between morphisms. *)

val part : t -> int -> EConstr.types * Certificate.goal
(** The statement of the part with this number, and its sides. A goal with no parts is its own part 0. *)

val is_read : t -> bool

val restate : t -> Store.term * Store.term -> unit
(** Gives the goal other sides, which convert to its own. *)

val distrust : t -> unit
(** Says that the engine has written the term of a fact, so that [conclude] must have Coq check the proof. *)

val typed : t -> Environ.env -> EConstr.types -> Certificate.proof -> Certificate.proof
(** Has Coq check a proof that is made of this session's facts against its statement, as far as that is needed. *)

val conclude : t -> (Certificate.goal -> Certificate.proof) option list -> Json.t
(** Hands over a proof of the conclusion, or one for each part that is not to stay as it is. Unless the tactic then
    fails, the last such proofs replace the goals. What [Owed] cannot fill follows the goals of each. *)

val conclude_checked : t -> Certificate.proof -> Json.t
(** The same for a proof that Coq has checked against the conclusion. *)

val left : t -> Evar.t -> Evar.t list
(** What the proofs that were last handed over leave of this goal. *)

val settled : t -> Evar.t list -> Evd.evar_map * Evar.t list
(** The state in which the goals that have a proof are filled, and what has become of these goals. The evars that were made on
    the way become goals or, if no proof needs them, are dropped. *)

val check : t -> unit
(** Has the kernel check the proofs that were last handed over. *)

val owed : t -> (Certificate.goal -> Certificate.proof) option list -> Evd.evar_map * Evar.t list
(** What [Owed] cannot fill in these proofs. *)
