(** JSON-RPC with this Coq's one engine, which is started on first use and again after any fault. *)

val call : string -> Json.t -> serve:(string -> Json.t -> Json.t) -> Json.t
(** Sends a request, and until its answer comes lets [serve] answer the engine's own requests.
    Every fault of the engine is an ordinary Coq error. *)
