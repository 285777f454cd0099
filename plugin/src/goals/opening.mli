(** Proves a goal part by part.

    A product is introduced and a conjunction is split, through definitions. An equation goes to the engine. If that
    fails, the equation is exchanged for others: by a named lemma or a hypothesis whose premises the engine could not
    prove, by the first declared extensionality lemma that applies and whose side conditions hold, by restating it in
    an underlying category, or by [cbn]. The engine gets a small share of the effort first, so that the parts which
    need these steps do not each wait for a whole search to fail. *)

type request = {
  effort : int;  (** In percent of the user's. *)
  partial : bool;
  thorough : bool;  (** As in [Rules.scope]. *)
  library : bool;
}

type means = {
  engine : request -> unit Proofview.tactic;
  named : Backward.lemma list;
  only : bool;  (** The library is not searched. *)
}

val solve : means -> unit Proofview.tactic

val norm : means -> unit Proofview.tactic
(** Leaves the parts that it cannot prove, each cut down to its missing face. An equation between morphisms is not
    opened. *)
