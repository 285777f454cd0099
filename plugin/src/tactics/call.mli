(** One call of the engine: sends the goal, serves the engine until it answers, and applies its proof. *)

val solver :
  ?on_lemma:(Names.GlobRef.t -> unit) ->
  Loc.t option ->
  role:[ `Required | `Optional | `Script ] ->
  only:bool ->
  Using.t list ->
  Goal.t ->
  Transcript.t Proofview.tactic
(** Runs the solver. With [only], the library is not searched. [on_lemma] is told each lemma that is taken from it. *)

val tactic : ?others:Goal.t list -> string -> Loc.t option -> (string * Json.t) list -> unit Proofview.tactic
(** Runs a script or makes a picture, in a session on the goal in focus. It takes the request's name and the fields that are
    its own. The [others] are the later parts of the goal, which are not in focus. What the proof leaves of them comes into
    focus too. *)

val fail : Protocol_coq.outcome -> 'a
(** Raises the engine's message as a Coq error. *)
