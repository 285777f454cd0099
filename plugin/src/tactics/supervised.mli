(** Work whose length is the user's doing: their own tactic, or the check of a proof. *)

val run : ?fuel:int -> what:string -> (unit -> 'a) -> 'a
(** Raises a Coq error that begins with [what] if the engine cancels the request, or if the work runs out of fuel, of
    stack or of memory. It may be stopped anywhere, so it must change no state. *)
