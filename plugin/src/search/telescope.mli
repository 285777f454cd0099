(** Looks through a proof's quantifiers and conjunctions for the equations that it ends in. *)

type opened = {
  sigma : Evd.evar_map;  (** With a new existential variable for each quantifier. *)
  binders : (Names.Name.t * EConstr.t) list;
  conclusions : (EConstr.t * Shape.equation) list;
}

val open_ : Shape.setting -> Evd.evar_map -> deeply:bool -> EConstr.t -> opened
(** Unless [deeply], it stays out of structures such as categories and functors, which every
    context has and whose laws we know already. *)

val record_of : Evd.evar_map -> EConstr.t -> EConstr.t option
(** The record or pair of which the head of the term is a field. *)

val components : Shape.setting -> Evd.evar_map -> EConstr.t -> EConstr.types -> EConstr.t list
(** The fields of a record or a conjunction, whose type is given in reduced form. *)

val parts : Shape.setting -> Evd.evar_map -> EConstr.t -> (Evd.evar_map * EConstr.t * EConstr.types) list
(** All that a proof proves on the way through its quantifiers and conjunctions, each with its type as written. *)

val evars : Snapshots.t -> Evd.evar_map -> EConstr.t list -> Evar.Set.t
(** The new existential variables of the terms, and of those variables' types in turn. *)

val premises : Shape.setting -> Evd.evar_map -> Evar.t list -> (Evar.t * Shape.equation) list
(** The unfilled variables that stand for a proof of an equation between morphisms. *)
