(** Applies lemmas backwards: the conclusion is unified with a goal, and the premises become goals. *)

open EConstr

type lemma = { name : string; term : Goal.t -> Evd.evar_map * constr  (** Its evars count as quantified. *) }

val global : Names.GlobRef.t -> lemma

val hypotheses : Goal.t -> lemma list
(** Newest first. *)

val apply : Goal.t -> lemma -> Step.t option
(** The head of the conclusion must be one that the goal unfolds to. The arguments that unification leaves open are
    looked for among the hypotheses. Existential variables of the goal are never filled. *)

val split : ?first:constr -> Goal.t -> Names.constructor -> Step.t option
(** Leaves each field as a goal, but for the first if that is given. *)

val has_compound_premise : Goal.t -> lemma -> bool
(** Some premise is a law, but not one equation between morphisms. The engine cannot prove those. *)
