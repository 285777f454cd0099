(** A quick guess at whether a goal is monoidal or bicategorical, which spares most others a reading as cells. *)

val structure : Shape.setting -> Evd.evar_map -> EConstr.t -> string
(** The [structure] of a [GoalInfo]. An operation counts as written if it stands in the term, or in a short definition that
    does. *)
