(** [diagram guess], with which [comdiag shorten] asks what a hand-written proof needs. *)

val solve : string list -> unit Proofview.tactic
(** Runs [diagram solve only] with those of the terms that are lemmas here, and passes over the others. It prints their
    places in the list on two lines: those [usable], and those [cited] by the proof that are no hints. It refuses a goal
    with evars, which it might fill in another way than the old proof does. *)

val laws : unit -> Names.GlobRef.t list
(** The constants that the declarations name, which no call needs to be given. *)

val typing_fuel : int
