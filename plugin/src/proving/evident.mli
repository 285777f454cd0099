(** Equations that need no search: those that hold by the laws of categories and functors, and by leaving out transports,
    also within the arguments of an operator. *)

val equal : Derivation.context -> Store.term -> Store.term -> Derivation.t option
