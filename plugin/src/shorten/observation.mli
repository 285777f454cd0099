(** [diagram observe]: reads off the proof term of a hand-written tactic which equations it rewrites with. *)

val observe : string -> unit Proofview.tactic
(** Runs the tactic, and prints an [Observation] of protocol/shorten.ts. *)
