(** Brings a goal to a normal form by Coq's own tactics, where its parts are no arrows or are too large to read. *)

val computed : Goal.t -> Using.t list -> Step.t option
(** [cbn], which leaves folded the constants that these lemmas are about. It may take many times as long as a [cbn] that is
    only tried in passing. *)

val rewritten : Goal.t -> Using.t list -> Step.t option
(** Rewrites from left to right for as long as that is possible: by these lemmas and the hypotheses, unless a search would
    use them, and by the lemmas of [Diagram Law transport]. *)
