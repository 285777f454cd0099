(** Answers one round of the solver's questions. *)

type t

val make : Store.t -> Facts.t -> Rules.t -> t
val answer : t -> Protocol_rules.questions -> Json.t

val lemma_name : Shape.world -> Names.GlobRef.t -> string
(** The shortest name that denotes the lemma in the goal's context. *)
