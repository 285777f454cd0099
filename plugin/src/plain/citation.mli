(** A plain proof cites lemmas that a person would. *)

val public : Store.t -> Derivation.t -> Derivation.t
(** If the step is an instance of a lemma that is not [Index.is_public], the same step by one that is, where the hints
    or the library have one. *)
