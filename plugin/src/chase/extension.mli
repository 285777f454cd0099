(** The steps of a chase. Each leaves some equations, and then the same goal in a larger context. *)

open EConstr

val assert_ : Goal.t -> types -> Step.t

type obtained = {
  step : Step.t;
  premises : constr list;  (** The variable that stands for each. *)
  fields : constr list;  (** The same, in the order of [Generic.fields]. *)
}

val obtain : Goal.t -> premises:(Evar.t * types) list -> Property.result -> constr -> obtained option
(** Asserts the premises, whose evars the term may mention, and names each field of a record. A truncated record also leaves
    the goal that this goal is a proposition. *)
