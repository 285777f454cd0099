(** What the picture of a displayed goal shows of its base, and what it leaves out. *)

open EConstr

val of_subject : Store.t -> Protocol_coq.subject -> constr option
(** What a displayed category, object or arrow lies over. *)

val lies_over : Store.t -> types -> constr list
(** The same, from the type of a displayed object or arrow. *)

val sort : Store.t -> types -> Formula.sort option
(** For the types of displayed things and of their bases, which the store knows only as the parts of pairs. *)

val untransported : Store.t -> constr -> constr
(** Takes off the transports along equations of the base. *)
