(** JSON-RPC with this Coq's one engine, which is started on first use and again after any fault. *)

exception Fault of string
(** The engine cannot be reached or understood. It is an ordinary Coq error. *)

val start_ahead : string list -> unit
(** Starts the engine without waiting for it, and tells it which requests to expect. It reports no fault. *)

val call : string -> Json.t -> serve:(string -> Json.t -> Json.t) -> outcome:(Json.t -> 'a) -> 'a
(** Sends a request, with the [Recording] added to its parameters, and until its answer comes lets [serve] answer the
    engine's own requests. Every fault of the engine raises [Fault], after a warning. *)

val is_cancelled : unit -> bool
(** For [serve] to ask during long work: whether the engine has just cancelled its request, or has gone away. *)
