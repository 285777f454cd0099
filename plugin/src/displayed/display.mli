(** The declared kinds of displayed category and displayed functor whose modules are loaded. The base may be the 2-cells
    between two objects of a bicategory, and a two-sided displayed category has two bases.

    The operands of an operation are its objects and then its arrows. Each of them is given by one operand for each base,
    and then one for what lies above those. *)

open Names

type t = {
  base : Structure.category;
  sides : int;  (** The number of bases, 1 or 2. *)
  total : Structure.category;  (** The base's equality, with the displayed laws. *)
  hom : Operation.t;
  identity : Operation.t;
  compose : Operation.t;
  transport : Operation.t;  (** Of a family, two indices, a path and an element. *)
  pairs : inductive;
  field : Fields.t;
  functors : Structure.functor_ list;  (** A section is one too: it takes an arrow of the base. *)
  abbreviations : GlobRef.t list;  (** The constants that are always unfolded. *)
}

val part : t -> 'a array -> int -> 'a list * 'a
(** The operands that give the object or arrow with this number. *)

val below : t -> 'a array -> int -> 'a list
(** The first half of a [part]. The hom's arrow has no other. *)

val base_of : t -> Operation.binder -> int list option
(** For an argument that is a displayed arrow, the positions of its base arrows. *)

val operations : t -> GlobRef.t list
val pairs_fields : Fields.names
val category_fields : Fields.names
val functor_fields : Fields.names
val abbreviations : unit -> GlobRef.t list

val category : Structure.category list -> Fields.t -> t
(** Fails if an operation has the wrong type. *)

val functor_ : t list -> Fields.t -> t * Structure.functor_
val current : Structure.t -> t list
