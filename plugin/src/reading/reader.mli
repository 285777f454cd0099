(** Reads Coq's morphisms into the store: composites, identities and functor images by their structure, and anything
    else as an atom with a view. Terms must come with their evars substituted. *)

open EConstr

val read : Store.t -> Store.obj * Store.obj -> constr -> Store.term

val as_arrow : Store.t -> constr -> Store.term option
(** Finds the ends from the term's type. *)

val as_object : Store.t -> constr -> Store.obj option
(** In one of the categories that have come up. *)

val read_operation : Store.t -> Store.obj * Store.obj -> constr -> Store.term option
(** [None] if the term would be an atom. *)

val add_view : ?aliases:Symbol.t list -> Store.t -> Store.term -> constr -> unit
(** Notes another way to write an atom. *)

val functor_at : Store.t -> constr -> Store.functor_ option
(** The functor at the head of an image, if its laws hold. *)

val is_lawful : Store.t -> constr -> bool
(** False of an identity, composition or functor that was met without its laws, and is read as an atom. *)

val reconsider : Store.t -> constr -> unit
(** Has the laws of this operation looked for again. *)
