(** Where the sum of two arrows is a construction, as in an abelian category, Coq takes long to find that a sum differs from
    another arrow. So a sum is compared as it is written. *)

val may_convert : Shape.setting -> Evd.evar_map -> EConstr.t -> EConstr.t -> bool
(** False if one is a declared sum or negative, and the other does not unfold to that operation on such operands. *)
