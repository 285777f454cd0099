(** The evars that a proof leaves besides its open faces: an arrow that was drawn and never given, or an argument of a
    lemma that nothing matched. *)

val discharge : Store.t -> before:Evd.evar_map -> Certificate.proof -> Certificate.proof * Evar.t list
(** Fills the side conditions that the context or a witness meets, and lists the others, each after those that its type
    mentions. It never chooses an object or an arrow. *)

val describe : Store.t -> Evd.evar_map -> Evar.t list -> Json.t
