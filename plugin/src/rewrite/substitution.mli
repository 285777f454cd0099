(** Puts an arrow for an equal one in a statement. *)

open EConstr

type equality = { old : Store.term; result : Store.term; proof : constr }
(** Displayed arrows are equal in their total category. *)

type t = {
  statement : types;
  carry : constr -> constr;
  base : (Names.Id.t * constr) option;  (** A proof to put in the context first, which the other fields mention. *)
}

val fresh : Environ.env -> string -> Names.Id.t
(** This name, with a number if the context has it. *)

val make : Store.t -> Site.t -> Protocol_rewrite.side -> towards:[ `New | `Old ] -> equality -> t
(** [carry] takes a proof of one statement to a proof of the other. A displayed arrow that now lies over another arrow
    is transported back, along [base]. The store's state gets the universes that this needs. *)

val transported : Store.t -> Store.term -> onto:Store.term -> (types -> constr) -> constr
(** The displayed arrow, transported to lie over the same arrow as another. The function gives a proof of an equation of
    the base. *)
