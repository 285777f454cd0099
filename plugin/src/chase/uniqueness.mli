(** Contractibility, as [∃!] states it, is an equation between pairs. This makes rules between arrows of it. *)

val of_conclusion : Store.t -> Evd.evar_map -> EConstr.t * Shape.equation -> (Evd.evar_map * EConstr.t) list
(** From a proof of [∏ t, t = centre], at an evar: that any two arrows with the stated equations are equal, and that each is
    the arrow of the centre, if that is written as a pair. Any other conclusion gives nothing. *)
