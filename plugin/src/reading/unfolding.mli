(** What the store's terms compute to. *)

val unfold : Store.t -> Store.term -> Store.term option
(** Opens an arrow's definitions, adding a view for each, until it is an identity, composite or image. *)

val fuse : Store.t -> Store.term -> Store.term option
(** What an identity or a composite computes to in a concrete category, such as a product. *)
