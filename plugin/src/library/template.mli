(** A library's lemma, fitted once to a statement about variables. Using it afterwards is a
    substitution, and no adapter has to say in which order the lemma takes its arguments. *)

open EConstr

type scope

val scope : Shape.world -> Snapshots.t -> scope
val world : scope -> Shape.world
val variable : scope -> types -> constr
val sigma : scope -> Evd.evar_map

val complete : scope -> Names.GlobRef.t -> constr list -> constr option
(** The reference applied to these last arguments, and to those that must come before them. *)

val instance : scope -> Operation.t -> result:types -> constr list -> constr option
(** The instance of the operation that takes these operands to this type. *)

val prove : scope -> Names.GlobRef.t -> from:constr list -> types -> constr option
(** A proof of the statement by the lemma, whose premises must be among [from]. *)

val prove_through_coercions : scope -> Names.GlobRef.t -> from:constr list -> types -> constr option
(** The same, for a lemma about a structure to which some part of the statement coerces. It is slower. *)

val compositions : scope -> Names.GlobRef.t -> constr -> constr list
(** The compositions of a functor's source and target, as its law about composites spells them. *)

type t

val close : scope -> constr -> t

val use : t -> constr list -> constr
(** Takes one value for each variable, in the order in which they were made. *)
