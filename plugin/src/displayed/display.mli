(** The declared kinds of displayed category and displayed functor whose modules are loaded. The operands of an
    operation are the base objects, the objects above them, the base arrows, and the arrows above those. *)

open Names

type t = {
  base : Structure.category;
  total : Structure.category;  (** The base's equality, with the displayed laws. *)
  hom : Operation.t;
  identity : Operation.t;
  compose : Operation.t;
  transport : Operation.t;  (** Of a family, two indices, a path and an element. *)
  pairs : inductive;
  field : Fields.t;
  functors : Structure.functor_ list;  (** A section is one too: it takes an arrow of the base. *)
}

val category_fields : Fields.names
val functor_fields : Fields.names

val category : Structure.category list -> Fields.t -> t
(** Fails if an operation has the wrong type. *)

val functor_ : t list -> Fields.t -> t * Structure.functor_
val current : Structure.t -> t list
