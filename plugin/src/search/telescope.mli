(** Looks through a proof's quantifiers and conjunctions for the equations that it ends in. *)

type opened = {
  sigma : Evd.evar_map;  (** With a new existential variable for each quantifier. *)
  binders : (Names.Name.t * EConstr.t) list;
  conclusions : (EConstr.t * Shape.equation) list;
}

val open_ : Shape.world -> Evd.evar_map -> thorough:bool -> EConstr.t -> opened
(** Unless [thorough], it stays out of structures such as categories and functors, which every
    context has and whose laws we know already. *)

val evars : Snapshots.t -> Evd.evar_map -> EConstr.t list -> Evar.Set.t
(** The new existential variables of the terms, and of those variables' types in turn. *)

val premises : Shape.world -> Evd.evar_map -> Evar.t list -> (Evar.t * Shape.equation) list
(** The unfilled variables that stand for a proof of an equation between morphisms. *)
