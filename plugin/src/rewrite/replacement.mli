(** What a rewrite does to the goal, as a tactic and as a plain proof. *)

open EConstr

type change = Closes of constr  (** A proof of the place's body. *) | Substitutes of Substitution.t

type t = {
  site : Site.t;
  hypothesis : Names.Id.t option;
  equation : types;
  proof : constr;
  premises : Evar.t list;  (** The evars of that proof. *)
  change : constr -> change;  (** From any proof of the equation. *)
  store : Store.t;  (** Its state has the premises, and whatever [change] adds. *)
}

val apply : t -> unit Proofview.tactic

val blank : constr
(** It prints as [_]. *)

val transcript : Goal.t -> Using.t -> t -> Transcript.t
(** It asserts the equation, which the solver proves from the named term, and then uses it. *)
