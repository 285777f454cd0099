(** Applies lemmas backwards: the conclusion is unified with a goal, and the premises become goals. *)

open EConstr

type lemma = { name : string; term : Goal.t -> Evd.evar_map * constr  (** Its evars count as quantified. *) }

val global : Names.GlobRef.t -> lemma
val named : Using.t -> lemma

val hypotheses : Goal.t -> lemma list
(** Newest first. *)

val apply : Goal.t -> witnesses:lemma list -> at_length:bool -> lemma -> Step.t option
(** The head of the conclusion must be one that the goal unfolds to. The arguments that unification leaves open are
    looked for among the hypotheses and the witnesses. Existential variables of the goal are never filled. With
    [at_length], unification may take six times the work. *)

val split : ?first:constr -> Goal.t -> Names.constructor -> Step.t option
(** Leaves each field as a goal, but for the first if that is given. *)

val premises : Goal.t -> lemma -> [ `Simple | `Compound ] option
(** Its premises that are laws. They are simple if each is one equation between morphisms, which the engine can prove. *)
