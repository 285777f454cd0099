(** Proves a goal part by part.

    A product is introduced and a conjunction is split, through definitions. An equation goes to the engine. If that
    fails, the equation is exchanged for others: by a named lemma or a hypothesis whose premises the engine could not
    prove, by the first declared extensionality lemma that applies and whose side conditions hold, by restating it in
    an underlying category, or by [cbn]. Then the engine searches again, thoroughly. It gets a small share of the effort first, so that the parts which
    need these steps do not each wait for a whole search to fail. *)

type request = {
  effort : int;  (** In percent of the user's. *)
  partial : bool;
  quiet : bool;  (** Neither the missing face nor the reason for a failure is for the user. *)
  thorough : bool;  (** As in [Rules.scope]. *)
  library : bool;
  strict : bool;  (** It is also tried modulo the structure of a monoidal category or a bicategory. *)
}

type means = {
  engine : request -> unit Proofview.tactic;
  named : Backward.lemma list;
  only : bool;  (** The library is not searched. *)
  scale : int;  (** The user's [Diagram Effort]. *)
}

(** Each of these works on one goal, and gives its plain proof. *)

val solve : means -> Transcript.t Proofview.tactic

val norm : means -> Transcript.t Proofview.tactic
(** Leaves the parts that it cannot prove, each cut down to its missing face. An equation between morphisms is not
    opened. *)

val on_first_part : means -> unit Proofview.tactic -> Transcript.t Proofview.tactic
(** Opens the goal, runs the tactic on the first equation between morphisms, and leaves the other parts. The means are
    for side conditions. *)
