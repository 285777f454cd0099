(** Proves [f = g] from [s f = s g], where a lemma says that [r (s x) = x]. *)

val is_retraction : Shape.setting -> Names.GlobRef.t -> bool
(** The lemma is written in that form. *)

val step : Goal.t -> witnesses:Backward.lemma list -> Backward.lemma -> Step.t option
