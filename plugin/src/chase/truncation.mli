val contents : Shape.setting -> Evd.evar_map -> EConstr.types -> EConstr.types option
(** The type of which this one is the declared propositional truncation. *)
