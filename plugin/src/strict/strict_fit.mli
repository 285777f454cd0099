(** Fills a record of [DiagramCoherence.v] from a declaration. Each field's type says what is wanted of the constant that is
    declared under its name, so a new law is a new field there and nothing here. A constant may take its arguments in
    any order, state its equation either way round, bracket three arrows either way, and be a conjunction. *)

open EConstr

type t

val start :
  Shape.setting ->
  Snapshots.t ->
  ?subject:constr ->
  ?derive:(Shape.setting -> Evd.evar_map -> types -> Evd.evar_map * constr) ->
  (string -> Names.GlobRef.t list) ->
  t
(** Takes the constants of each field. One that takes an argument of the type of [subject] is given that.
    [derive] proves the laws that have no constant. *)

val define : t -> constr -> constr
(** A variable that stands for the value from here on. *)

val record : t -> types -> constr
(** A variable for a value of this record type. Fails with the field that does not fit. *)

val cite : Shape.setting -> Snapshots.t -> Names.GlobRef.t list -> types -> constr option
(** An instance of the first of these lemmas that states the equation, as a field's constant may. *)

val definitions : t -> (Names.Id.t * constr) list
(** The variables that [define] and [record] have made, oldest first, each of which may mention the earlier ones. *)

val inlined : t -> constr -> constr

val operations : t -> (string * Operation.t) list
(** The fields that are no laws. Their operands are in the order in which the field's type takes them. *)
