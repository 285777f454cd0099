(** Answers the engine's requests in one session, through all the layers. *)

type t

val start : ?first:Layer.t list -> Session.t -> t
(** [first] are layers that go before the usual ones. *)

val call : ?has_context:bool -> t -> Loc.t option -> equations_only:bool -> (unit -> (string * Json.t) list) -> Json.t
(** Reads the goal and its context as paths, and gives the fields of a [Call] with these others. *)

val serve : t -> string -> Json.t -> Json.t

val reply : ?updates:(unit -> Json.t) -> (unit -> Json.t) -> Json.t
(** The answer, or a refusal if Coq raises an error. *)

val dispatch : Layer.request list -> string -> Json.t -> Json.t
(** Raises [Json.Malformed] if there is no request of this name. *)

val effort : unit -> int
(** The value of [Set Diagram Effort]. *)
