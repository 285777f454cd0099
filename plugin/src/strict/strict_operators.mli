(** The laws of a box's operator, as functions that a proof can apply. Each is built only if it is used. *)

open EConstr

val abstraction : Evd.evar_map -> constr -> (int * Shape.hom) list -> constr
(** The term as a function of its arguments at these positions. *)

val congruences : Store.t -> Strict_terms.t -> constr -> Shape.hom -> Shape.hom list -> (string * Json.t) list
(** The fields of an [Operator] that is a function, from that function and the types of its result and arguments. *)

val functor_ : Strict_terms.t -> Store.functor_ -> (string * Json.t) list
