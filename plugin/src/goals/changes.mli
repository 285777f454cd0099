(** The candidates for each change that the engine may ask of a goal. Which change comes when is the engine's choice. *)

type candidate = {
  name : string option;  (** Of the lemma. *)
  step : at_length:bool -> Step.t option;  (** It raises [Out_of_fuel] where [cbn] does not finish. *)
}

exception Out_of_fuel

val of_goal :
  ?on_lemma:(Names.GlobRef.t -> unit) ->
  Goal.t ->
  named:Using.t list ->
  chase:(session:int -> opaque:bool -> Protocol_chase.move -> Step.t option) ->
  Protocol_goals.change ->
  candidate list
(** Partly applied to a goal and its named terms, it finds the candidates for each change only once.
    [on_lemma] is told each lemma that is taken from the library. *)
