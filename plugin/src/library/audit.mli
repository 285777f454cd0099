(** Checks a declaration when it is made, so that a wrong field is reported there and not in some
    later proof. Each law is fitted to a category, or functor, about which nothing else is known. *)

val category : Structure.category -> unit
val functor_ : Structure.functor_ -> unit
val displayed : Display.t -> unit
val displayed_functor : Display.t * Structure.functor_ -> unit
