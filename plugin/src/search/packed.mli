(** The laws that are packed with an arrow, in the records that it is a field of. *)

type t

val make : ?pointwise:bool -> Rules.t -> t
(** With [pointwise], a law between arrows also gives its components, where those arrows are records of others. *)

val components : Rules.t -> Rules.rule -> Rules.rule list
(** As [Congruence.components]. *)

val records : Shape.setting -> Evd.evar_map -> EConstr.t -> EConstr.t list
(** The records that the term is a field of, innermost first. *)

val laws : t -> EConstr.t -> Rules.rule list
(** It gives no law twice. *)
