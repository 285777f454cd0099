(** One tactic call: reads the goal, serves the engine until it answers, and applies its proof. *)

val apply : Evar.t -> before:Evd.evar_map -> Certificate.proof -> unit Proofview.tactic
(** Fills the goal. The evars that were made on the way become goals or, if the proof does not need them, are dropped. *)

val service :
  ?first:Layer.t list ->
  Session.t ->
  Loc.t option ->
  equations_only:bool ->
  (Elements.t -> (string * Json.t) list) ->
  Json.t * (string -> Json.t -> Json.t)
(** The parameters of a call, and what answers the engine's requests during it. [first] are layers that go before the usual ones. *)

val tactic :
  ?others:Goal.t list ->
  string ->
  Loc.t option ->
  equations_only:bool ->
  (Elements.t -> (string * Json.t) list) ->
  unit Proofview.tactic
(** Takes the request's name, and a function that gives the fields that are its own. The [others] are the later parts of
    the goal, which are not in focus. What the proof leaves of them comes into focus too. *)
