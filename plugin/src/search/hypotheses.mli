(** What a proof may draw on. In a section, [Proof using] limits the variables, and with them the section's own lemmas. *)

open Names

val undeclared : unit -> Id.Set.t
(** The section variables that [Qed] would refuse in the proof under way. *)

val usable : Environ.env -> EConstr.named_context
(** The context without those variables. *)

val allows : Environ.env -> GlobRef.t -> bool
(** The lemma rests on none of those variables. *)

val lemma_name : Environ.env -> GlobRef.t -> string
(** The shortest name that denotes the lemma in this context. *)
