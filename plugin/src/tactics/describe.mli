(** Prints things for the engine, which asks only when somebody is going to read them. *)

val answer : Store.t -> Facts.t -> Protocol_coq.describe -> Json.t
val one_line : Pp.t -> string

val error : exn -> string
(** Coq's message, without the context that it repeats at the start. *)

val marks : string list
(** What [Diagram Mark] can say of an arrow. *)
