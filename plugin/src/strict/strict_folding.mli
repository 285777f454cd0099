(** For a structure that is a type class, whose operations have no constants of their own. Its declaration gives a
    definition for each, and a term that is an instance of the body of one is read as that definition applied. *)

open EConstr

type t

val make : Shape.setting -> Snapshots.t -> Strict_signature.t list -> Shape.hom option -> t
(** Takes the goal's category, for which it looks up an instance of each class. *)

val folded : t -> Evd.evar_map -> constr -> constr option
(** The operation to which this term converts. *)
