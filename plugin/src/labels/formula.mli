(** A term as a tree from which the engine words a label. [protocol/formula.ts] describes the result. *)

open EConstr

type sort = Object | Arrow

val reader :
  Environ.env ->
  Evd.evar_map ->
  sort_of_type:(types -> sort option) ->
  untransported:(constr -> constr) ->
  lies_over:(types -> constr list) ->
  sort:sort option ->
  constr ->
  Json.t
(** Coercions are left out, and so is a projection that a coercion is defined to be, a proof of an equality or an opaque one, and an
    argument that another [lies_over]. A constant is written by its declared label, or else by its notation, or else by
    its name and its explicit arguments. Binders and [match] are not entered. Apply it once to the arguments before
    [sort], which looks the labels up. *)
