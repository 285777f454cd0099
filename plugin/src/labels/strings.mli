(** Words for the parts of a string diagram, and [diagram export strings]. The messages are in [protocol/depiction.ts]. *)

val depict : Store.t -> Strict_terms.t -> Json.t -> Json.t
(** Answers [strict/depict]. *)

val cite : Store.t -> Strict_terms.t -> Json.t -> Json.t
(** Answers [strict/cite]: the hypothesis or lemma that each proof is an instance of. *)

val export : Loc.t option -> string -> unit Proofview.tactic
(** Writes the goal, which must be an equation between morphisms, to the file of this name. *)
