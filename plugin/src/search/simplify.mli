(** Coq's [cbn], with the user's settings. *)

type outcome = Simplified of EConstr.t | Unchanged | Out_of_fuel

val cbn :
  ?tactic:string ->
  ?attempt:(int -> (unit -> unit) -> unit option) ->
  fuel:int ->
  Environ.env ->
  Evd.evar_map ->
  EConstr.t ->
  outcome
