(** The requests of [protocol/explicit.ts], by which the engine restates a proof modulo the structure as one between
    paths. Each structural cell is then an arrow, each whiskering a functor, and each law a fact. *)

val layer : Strict_terms.t -> Layer.t
