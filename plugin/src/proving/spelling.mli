(** How a proof term writes objects and arrows. Each law takes those that it is about as arguments, so a
    proof mentions them many times over, and with a name the kernel types each only once. *)

type t

val make : ?applications:Applications.t -> ?store:Store.t -> Sharing.t option -> t
(** With no sharing, everything is written out. With [applications], a sum is written from the names of its operands.
    With [store], so is the image of an object under many functors. *)

val vertex : t -> Store.obj -> EConstr.t
val ends : t -> Store.term -> EConstr.t list
val hom : t -> Store.term -> EConstr.types
val arrow : t -> Store.term -> EConstr.t

type writer = { of_object : Store.obj -> EConstr.t; of_arrow : Store.term -> EConstr.t }

val writer : t -> writer

val as_written : writer
(** As each thing was first met, with no names. *)
