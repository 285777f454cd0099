(** Builds the proof term that a certificate describes, by the rules of [Derivation]. *)

type proof = { sigma : Evd.evar_map; term : EConstr.t; goals : Evar.t list  (** What is left to the user, in order. *) }
type goal = { sides : Store.term * Store.term; in_fibre : bool  (** It is stated between displayed arrows. *) }

val build : Store.t -> Facts.t -> Schema.t -> goal:goal -> Protocol_certificate.t -> proof

val steps : Store.t -> Facts.t -> Schema.t -> goal:goal -> Protocol_certificate.t -> proof * Derivation.t list
(** The same proof with no local definitions, so that each of its steps stands by itself. *)
