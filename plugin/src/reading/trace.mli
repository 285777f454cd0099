(** What [Set Debug "diagram"] prints. *)

val say : (unit -> Pp.t) -> unit
(** The message is made only if it is wanted, and its work is not counted, so tracing changes no search. *)
