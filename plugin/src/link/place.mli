(** Where a tactic stands, so that the engine can find the files beside it. *)

val expected_requests : unit -> string list
(** If this Coq is a compiler, those that the tactics in the text of its file will make. *)

val to_json : Loc.t option -> Json.t
(** The file is [COMDIAG_FILE] if that is set. Otherwise it is the source of the library being built,
    as the tactic's location, the command line or the load path gives it. Under a language server it
    is left out, where the load path would give only a guess. *)

val batch : bool
(** This Coq is the compiler, and not that of an editor. *)
