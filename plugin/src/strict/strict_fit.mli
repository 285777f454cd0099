(** Fills a record of [Coherence.v] from a declaration. Each field's type says what is wanted of the constant that is
    declared under its name, so a new law is a new field there and nothing here. A constant may take its arguments in
    any order, state its equation either way round, bracket three arrows either way, and be a conjunction. *)

open EConstr

type t

val start : Shape.world -> Snapshots.t -> ?subject:constr -> (string -> Names.GlobRef.t list) -> t
(** Takes the constants of each field. One that takes an argument of the type of [subject] is given that. *)

val define : t -> constr -> constr
(** A variable that stands for the value from here on. *)

val record : t -> types -> constr
(** A variable for a value of this record type. Fails with the field that does not fit. *)

val definitions : t -> (Names.Id.t * constr) list
(** The variables that [define] and [record] have made, oldest first, each of which may mention the earlier ones. *)

val inlined : t -> constr -> constr

val operations : t -> (string * Operation.t) list
(** The fields that are no laws. Their operands are in the order in which the field's type takes them. *)
