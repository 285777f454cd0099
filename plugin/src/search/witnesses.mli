val equations : Shape.setting -> Names.GlobRef.t list
(** The lemmas of [Diagram Witness] that end in an equation, such as the laws of paths between objects. *)

val conclusion : Evd.evar_map -> EConstr.types -> EConstr.types
(** What a type ends in as it is written. It may have free indices. *)

val mentioned : Shape.setting -> Evd.evar_map -> EConstr.t -> Symbol.t -> Names.GlobRef.t list
(** The constants that make a structure with this head, of those in the term or in the definitions of its arrows. *)

val conclude : Evd.evar_map -> Shape.setting -> EConstr.types -> bool
(** The type is a property of one thing, as [isaprop] is, and some witness concludes that property. It is not to be unfolded. *)
