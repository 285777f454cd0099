(** The plain proof of a tactic. While plain proofs are recorded, each tactic leaves a numbered file. The engine writes that
    of a script, which is taken back here and put after the steps that opened the goal. *)

type t

val left_open : t
val failed : string -> t

val sentence : string -> t list -> t
(** A tactic, and the proofs of the goals that it leaves. *)

val of_json : Json.t -> t
(** Takes a [PlainProof], or [`Null] for a goal that is left open. *)

val graft : at:int -> t -> t -> t
(** Puts the second proof in place of a goal that the first leaves open. These count from 0. *)

val of_call : parts:int -> unit Proofview.tactic -> t list Proofview.tactic
(** Runs a call of the engine, and takes its plain proof of each part of the goal. *)

val record : t -> unit
