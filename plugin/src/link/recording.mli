(** Where a tactic call leaves what it did, for whoever started Coq: the [Recording] of protocol/recording.ts. Coq's
    environment alone names these directories, and the engine is given them with each call. *)

val plain : unit -> string option
(** The directory for plain proofs, which [COMDIAG_PLAIN] names. They are recorded only while it exists. *)

val to_json : unit -> Json.t
