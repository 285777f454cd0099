(** The name of a law that a record holds. Its proof is a projection, and the record's own name says little. *)

val name : Store.t -> EConstr.t -> string option
(** A lemma of the record's own file that takes such a record and states the same equation, if the proof is a field of a record. *)
