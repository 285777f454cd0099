(** Applies lemmas backwards: the conclusion is unified with a goal, and the premises become goals. *)

open EConstr

type lemma = { name : string; term : Goal.t -> Evd.evar_map * constr  (** Its evars count as quantified. *) }

val global : Names.GlobRef.t -> lemma
val named : Using.t -> lemma

val hypotheses : Goal.t -> lemma list
(** Newest first. *)

val parts : Goal.t -> lemma list
(** The fields of the hypotheses and variables, under any quantifiers, that state what the goal does. *)

val apply :
  Goal.t ->
  witnesses:lemma list ->
  structures:(Symbol.t -> Names.GlobRef.t list) Lazy.t ->
  at_length:bool ->
  lemma ->
  Step.t option
(** The head of the conclusion must be one that the goal unfolds to. The arguments that unification leaves open are
    looked for among the hypotheses and the witnesses. Existential variables of the goal are never filled. With
    [at_length], unification may take six times the work. [structures] is as [Witnesses.mentioned] gives it. *)

val split : ?first:constr -> Goal.t -> Names.constructor -> Step.t option
(** Leaves each field as a goal, but for the first if that is given. *)

val instance :
  Goal.t -> witnesses:lemma list -> lemma -> side:(Shape.equation -> constr) -> constr -> (Evd.evar_map * constr) option
(** The instance of an equation that has this term for that side, with its other arguments found as by [apply]. *)

val step : Goal.t -> Evd.evar_map -> constr -> string Seq.t -> Step.t
(** The step that has this term for its proof, and the term's new evars for its goals. *)

val has_premises : Goal.t -> Protocol_goals.premises -> lemma -> bool
(** It has premises that are laws, and is of this kind. *)
