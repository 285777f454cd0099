(** The declared kinds of category and functor whose modules are loaded. The order of an operation's
    arguments is read from its type, so a library may write composition either way round. *)

open Names

type laws = string -> GlobRef.t list
(** The lemmas of a field, to be tried in turn: several declarations may be about the same operations. *)

type category = {
  hom : Homs.t;
  equality : GlobRef.t;
  identity : Operation.t;
  compose : Operation.t;
  foldings : (Evd.evar_map -> EConstr.t -> EConstr.t option) list;
      (** Where homs are types of functions, goals may write the body of [identity] or [compose] in its place. *)
  law : laws;
}
(** The operands are the objects along the path, and then the morphisms. *)

type functor_ = { map : Operation.t; functor_law : laws }

type t = {
  categories : category list;
  functors : functor_ list;
  folded : Constant.t list;  (** The hom and equality constants, which reduction must leave in sight. *)
}

val current : unit -> t
val homs : category list -> Homs.t list
val folded : category list -> Constant.t list
val category_fields : Fields.names
val functor_fields : Fields.names

val category : Fields.t -> category
(** Fails if an operation has the wrong type. *)

val hom : ?name:GlobRef.t -> GlobRef.t -> Homs.t
(** The homs of a composition, as in [Homs.of_composition]. Fails if it is none. *)

val compose : Homs.t -> GlobRef.t -> Operation.t
(** The field [compose] alone. *)

val functor_ : category list -> Fields.t -> functor_

val merged_functors : functor_ list -> functor_ list
(** One for each map, with the laws of all its declarations. *)
