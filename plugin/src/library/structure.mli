(** The declared kinds of category and functor whose modules are loaded. The order of an operation's
    arguments is read from its type, so a library may write composition either way round. *)

open Names

type laws = string -> GlobRef.t list
(** The lemmas of a field, to be tried in turn: several declarations may be about the same operations. *)

type category = { hom : GlobRef.t; equality : GlobRef.t; identity : Operation.t; compose : Operation.t; law : laws }
(** The operands are the objects along the path, and then the morphisms. *)

type functor_ = { map : Operation.t; functor_law : laws }

type t = {
  categories : category list;
  functors : functor_ list;
  folded : Constant.t list;  (** The hom and equality constants, which reduction must leave in sight. *)
}

val current : unit -> t
val homs : category list -> GlobRef.t list
val category_fields : Fields.names
val functor_fields : Fields.names

val category : Fields.t -> category
(** Fails if an operation has the wrong type. *)

val functor_ : category list -> Fields.t -> functor_

val merged_functors : functor_ list -> functor_ list
(** One for each map, with the laws of all its declarations. *)
