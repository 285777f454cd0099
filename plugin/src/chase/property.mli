(** A property says: for all arrows with these equations, there are arrows with those. It is read from any hypothesis, named
    term or declared construction of that form, after unfolding. *)

open EConstr

type result =
  | Arrow  (** The term is the arrow, and its equations are known from elsewhere. *)
  | Record  (** The term is a record of arrows and equations, or one law. It may be truncated. *)

type t = {
  name : string;
  sigma : Evd.evar_map;  (** With an evar for each quantifier. *)
  term : constr;
  result : result;
}

type sources
(** The hypotheses and named terms of a goal, and the structures that they and the goal mention. *)

val sources : ?also:EConstr.t list Lazy.t -> Goal.t -> Using.t list -> sources

val stated : sources -> t list
(** The properties that the hypotheses and the named terms state. *)

val declared : sources -> Roles.t -> t list
(** Each lemma of a role, for each structure in sight that it is about. The constructions include the maps of functors. *)

val of_elements : sources -> t list
(** The same as both of these for the role [element], where a law with quantified arrows is a property too. What a lemma of
    that role proves is a structure for the others. *)

val of_proof : Shape.setting -> ?role:Roles.t -> Evd.evar_map -> constr -> t list
(** What this proof states, or else what the lemmas of a role make of it. *)

val composite : Shape.setting -> Evd.evar_map -> constr -> constr -> (Evd.evar_map * constr) option
(** The lemma of the role [composite], applied to two proofs. *)

val quantified : Shape.setting -> before:Evd.evar_map -> Evd.evar_map -> constr -> (Evar.t * types) list
(** The evars that the term has gained since that state, in order. *)
