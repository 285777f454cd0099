(** A library's lemma, fitted once to a statement about variables. Using it afterwards is a
    substitution, and no adapter has to say in which order the lemma takes its arguments. *)

open EConstr

type scope

val scope : Shape.setting -> Snapshots.t -> scope
val setting : scope -> Shape.setting
val variable : scope -> types -> constr
val sigma : scope -> Evd.evar_map

val complete : scope -> Names.GlobRef.t -> constr list -> constr option
(** The reference applied to these last arguments, and to those that must come before them. *)

val application : ?result:types -> scope -> Operation.t -> constr list -> constr option
(** The operation on these operands, with the parameters that they determine. *)

val instance : scope -> Operation.t -> ?result:types -> constr list -> constr option
(** The instance of the operation that takes these operands to this type. *)

val prove : scope -> Names.GlobRef.t -> from:constr list -> types -> constr option
(** A proof of the statement by the lemma, whose premises must be among [from]. *)

val prove_as_written : scope -> Names.GlobRef.t -> from:constr list -> types -> constr option
(** The same, if the statement is an instance of the lemma letter for letter. That is the rule in an abstract category,
    and takes a small part of the time. *)

val prove_through_coercions : ?near:constr -> scope -> Names.GlobRef.t -> from:constr list -> types -> constr option
(** The same, for a lemma about a structure to which some part of the statement, or of [near], coerces. It is slower. *)

val equation_by :
  ?coerced:bool ->
  ?core:(Evd.evar_map -> constr -> constr) ->
  scope ->
  Names.GlobRef.t ->
  from:constr list ->
  ([ `Left | `Right ] * constr) option ->
  (constr * constr * constr) option
(** The instance of a lemma that these premises and this side determine, with its two sides. [core] gives the part of
    the lemma's side that is to be unified. *)

val compositions : scope -> Names.GlobRef.t -> constr -> constr list
(** The compositions of a functor's source and target, as its law about composites spells them. *)

val abstract : scope -> constr -> constr
(** Turns the variables into indices, the last into 1. *)

val generalised : scope -> string list -> constr -> constr
(** The term as a function of the variables, under these names, applied to them. *)

type t

val close : scope -> constr -> t

val use : t -> constr list -> constr
(** Takes one value for each variable, in the order in which they were made. *)
