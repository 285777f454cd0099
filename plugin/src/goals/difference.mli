(** Where two sides are the same but for one subterm that is no morphism, such as a path between objects or a proof. The
    engine does not look there, nor into a function, where the subterm may be a morphism too. *)

val congruence : Goal.t -> Backward.lemma option
(** The declared [congruence] at the context of that subterm. Its premise is the equation between the two subterms. *)
