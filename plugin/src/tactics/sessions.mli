(** The sessions of one tactic call. A session learns from every request: the first spelling of a term names it, and a
    category has the first structure that comes to light. So an engine that asks for more than a script does, as the
    editor's suggestions do, starts another session on the same goal to see what the script does alone. A step of a chase
    changes the goals, so the script goes on in a session of those that are left. *)

type started = {
  targets : Targets.t;
  call : Json.t;  (** The parameters of the tactic's request. *)
  serve : string -> Json.t -> Json.t;
  resume : Protocol_goals.resume -> started;
}

type t

val make : started -> restart:(unit -> started) -> t
(** Takes the first session, whose number is 0. *)

val serve : t -> string -> Json.t -> Json.t
(** Answers a request in the session that it names, or starts a session, or ends one with all that its script has led to. *)

val concluded : t -> Targets.t
(** The goals of the session that was last handed a proof, or else of the first. *)
