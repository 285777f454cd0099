(** Builds the proof term that a certificate describes. Each step must start from the very terms that
    the steps before it ended in, so a wrong certificate is refused here, before the kernel sees it. *)

type proof = {
  sigma : Evd.evar_map;
  term : EConstr.t;
  goals : Evar.t list;  (** The equations that are left to the user, in order. *)
}

val build : Store.t -> Facts.t -> goal:Store.term * Store.term -> Json.t -> proof

type step = { left : Store.term; right : Store.term; proof : EConstr.t }

val steps : Store.t -> Facts.t -> goal:Store.term * Store.term -> Json.t -> proof * step list
(** The same proof with no local definitions, so that each of its steps stands by itself. *)

val replace : Evd.evar_map -> Evar.t -> EConstr.t -> EConstr.t -> EConstr.t
(** Puts a value for a hole in a term. *)
