(** Reads things again, with the evars that the current state has filled. *)

val obj : Store.t -> Store.obj -> Store.obj
val term : Store.t -> Store.term -> Store.term
