(** The premises of a term that is rewritten with. Matching must neither prove them nor fail on them, so the engine gets
    each equation with a stand-in for its proof. The term takes that one's place once the instance is known. *)

type t

val set_aside : Shape.setting -> Evd.evar_map -> Using.t -> Evd.evar_map * t

val equations : t -> Using.t list
(** One for each equation that the term ends in. None has a premise. *)

val restore : t -> Evd.evar_map -> EConstr.t -> Certificate.proof
(** Takes a proof that uses those equations. Its goals are the premises. *)
