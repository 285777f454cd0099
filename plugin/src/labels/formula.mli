(** A term as a tree from which the engine words a label. [protocol/formula.ts] describes the result. *)

type sort = Object | Arrow

val reader :
  Environ.env -> Evd.evar_map -> sort_of_type:(EConstr.types -> sort option) -> sort:sort option -> EConstr.t -> Json.t
(** Coercions are left out, and so is a projection that a coercion is defined to be, and a proof of an equality. A constant is written by its
    declared label, or else by its notation, or else by its name and its explicit arguments. Binders and [match] are not
    entered. Apply it once to the first three arguments, which looks the labels up. *)
