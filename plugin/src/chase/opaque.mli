(** Keeps the proofs inside a definition opaque, as [abstract] does, so that only its arrows compute. *)

type t
(** The proofs of one tactic call that wait to become lemmas. *)

val make : unit -> t

val defer : t -> Goal.t -> Step.t -> Step.t
(** Leaves a copy of each goal of the step that is a law, and that no other goal mentions. *)

val finish : t -> unit Proofview.tactic
(** Proves each original by a lemma that has the proof of its copy. The goals in focus stay. *)
