(** Checks a declaration when it is made, so that a wrong field is reported there and not in some
    later proof. Each law is fitted to a category, or functor, about which nothing else is known. *)

val category : Structure.category -> unit

val generic_categories : Structure.category -> Names.GlobRef.t list -> (unit -> Laws.category) list
(** The categories about which these lemmas are stated. Each call makes one anew, with no law fitted. *)

val functor_ : Structure.functor_ -> unit
val functor_in : Shape.setting -> Structure.functor_ -> unit

val generic :
  Shape.setting -> string -> Names.GlobRef.t -> string -> Shape.setting * Snapshots.t * Shape.hom * EConstr.t list
(** Takes a field, its lemma and what is expected of it. Assumes a variable for each argument of the lemma, and returns the
    hom and the sides of the equation that it then states. *)
