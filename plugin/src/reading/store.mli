(** The categories, objects, functors and morphisms of one tactic call, numbered for the engine.
    Atoms are interned up to conversion, and everything else by its structure. Terms must come with
    their existential variables substituted. *)

open EConstr

type category = { category_id : int; laws : Laws.category }
type obj = { object_id : int; category : category; value : constr }
type functor_ = { functor_id : int; domain : category; codomain : category; operation : constr; map : Laws.functor_ }

type term = { id : int; source : obj; target : obj; node : node; term : constr; has_holes : bool }

and node =
  | Identity
  | Composite of term * term
  | Image of { functor_ : functor_; argument : term; spread : term option }
  | Atom

type view = { arrow : term; spelling : constr; head : string; operator : int option; args : (int * term) list }

type t = private {
  world : Shape.world;
  snapshots : Snapshots.t;
  categories : category Numbered.t;
  objects : obj Numbered.t;
  functors : functor_ Numbered.t;
  terms : term Numbered.t;
  views : view Numbered.t;
  tables : tables;
}

and tables

val make : Shape.world -> Snapshots.t -> t
val sigma : t -> Evd.evar_map
val category : t -> Shape.hom -> category

val categories : t -> category list
(** Without those of a lemma that was opened in another state, whose holes do not exist in this one. *)

val obj : t -> category -> constr -> obj
val ends : t -> Shape.hom -> obj * obj
val read : t -> obj * obj -> constr -> term
val identity : t -> obj -> term
val composite : t -> term -> term -> term
val image : t -> functor_ -> term -> term

val functor_at : t -> constr -> functor_ option
(** The functor at the head of an image, if its laws hold. *)

val is_lawful : t -> constr -> bool
(** False of an identity, composition or functor that was met without its laws, and is read as an atom. *)

val path : t -> Json.t -> term
(** The engine's path, bracketed to the left. *)

val arrows : term -> term list
(** The normal form. *)

val unfold : t -> term -> term option
(** Opens an arrow's definitions, adding a view for each, until it is an identity, composite or image. *)

val fuse : t -> term -> term option
(** What an identity or a composite computes to in a concrete category, such as a product. *)

val refresh_object : t -> obj -> obj

val refresh : t -> term -> term
(** Reads the term again, with the holes that the current state has filled. *)
