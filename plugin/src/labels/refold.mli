(** [cbn] unfolds the accessors of a record, which have labels, into projections, which say nothing. This finds the
    accessor again. *)

open EConstr

type found = {
  accessor : Names.GlobRef.t;
  label : Labels.t;
  parameters : constr list;  (** Those that the label names. *)
  further : constr list;  (** What the accessor's value is applied to. *)
}

val finder : Environ.env -> Evd.evar_map -> Labels.t Names.GlobRef.Map.t -> constr -> found option
(** The labelled constant that unfolds to the term, if that is a projection. Apply it once to the labels. *)
