(** The parts of protocol/terms.ts that the engine sends. Each decoder raises [Json.Malformed]. *)

type path = { source : int; arrows : int list }

val path : Json.t -> path

val equation : Json.t -> path * path
(** The fields [left] and [right]. *)
