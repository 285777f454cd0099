(** The steps of a chase. Each leaves some equations, and then the same goal in a larger context. *)

open EConstr

val assert_ : Goal.t -> ?name:Names.Id.t -> types -> Step.t

type obtained = {
  step : Step.t;
  premises : constr list;  (** The variable that stands for each. *)
  fields : constr list;  (** The same, in the order of [Generic.fields]. *)
}

val obtain :
  Goal.t -> names:Names.Id.t list -> premises:(Evar.t * types) list -> Property.result -> constr -> obtained option
(** Asserts the premises that no hypothesis states, and names each field of a record, the first ones by [names]. The term may
    mention the evars of the premises. A truncated record also leaves the goal that this goal is a proposition. *)
