(** Serves [protocol/cells.ts]: what a script or the solver needs to work modulo associators, unitors, interchange and symmetry. *)

val layer : Layer.t

val conclude :
  Session.t ->
  Strict_terms.t ->
  statement:EConstr.types ->
  finish:(EConstr.t -> EConstr.t) ->
  (Protocol_strict.expression array * int list) * Protocol_strict.checking ->
  Json.t
(** Closes the goal by the engine's proof of this statement. [finish] takes that to a proof of the goal as it is stated. *)
