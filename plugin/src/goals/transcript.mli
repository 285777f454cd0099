(** The plain proof of an opened goal. While plain proofs are recorded, the engine leaves a numbered file for each
    call. Those of the parts are taken back, and one file for the whole tactic is left in their place. *)

type t

val is_recording : unit -> bool
val left_open : t

val unwritten : string -> t
(** A part that has no plain proof, and why. *)

val step : string -> t list -> t
(** A tactic and the proofs of the goals that it leaves. An empty text means that no tactic was found for the step. *)

val graft : ?at:int -> t -> t -> t
(** Puts the second proof in place of a goal that the first leaves open. These count from 0. *)

val of_call : unit Proofview.tactic -> t Proofview.tactic
(** Runs a call of the engine, and takes its plain proof. *)

val record : t -> unit
