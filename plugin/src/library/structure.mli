(** The declared kinds of category and functor whose modules are loaded. The order of an operation's
    arguments is read from its type, so a library may write composition either way round. *)

open Names

type operation = {
  reference : GlobRef.t;
  parameters : int;  (** How many arguments come before the objects and morphisms. *)
  places : int array;  (** The position of each object along the path, then of each morphism. *)
}

type category = {
  hom : GlobRef.t;
  equality : GlobRef.t;
  identity : operation;
  compose : operation;
  law : string -> GlobRef.t option;  (** By the name of its field. *)
}

type functor_ = { map : operation; functor_law : string -> GlobRef.t option }

type t = {
  categories : category list;
  functors : functor_ list;
  folded : Constant.t list;  (** The hom and equality constants, which reduction must leave in sight. *)
}

val current : unit -> t

val category_fields : string list * string list
(** The required fields, and the optional ones. *)

val functor_fields : string list * string list

val category : (string * Declared.name) list -> category option
(** [None] while a module is missing. Fails if an operation has the wrong type. *)

val functor_ : category list -> (string * Declared.name) list -> functor_ option

val apply : operation -> EConstr.t -> EConstr.t list -> EConstr.t
(** Applies the operation, given with its parameters, to objects and morphisms in the order of [places]. *)

val wrong_field : string -> GlobRef.t -> Pp.t -> 'a
(** Fails with the field's type and what was expected of it. *)
