(** Finds the abelian groups on a category's homs. A goal may show a sum and no negative, or only a zero, and a proof
    needs all three operations. *)

type t = { sum : Applications.operation; negative : Applications.operation; zero : Applications.operation }

val find : Session.t -> Store.obj -> EConstr.t -> t option
(** For the category of this object, given a term that is written with one of the operations. [None] unless composition
    is known to be bilinear, as it is not yet in the proof that a category is preadditive. *)
