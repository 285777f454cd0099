(** The categories, objects, functors and morphisms of one tactic call, numbered for the engine.
    Atoms are interned up to conversion, and everything else by its structure. Terms must come with
    their existential variables substituted. *)

open EConstr

type category = { category_id : int; laws : Laws.category }
type obj = { object_id : int; category : category; value : constr }
type functor_ = { functor_id : int; domain : category; codomain : category; operation : constr; map : Functor_laws.t }

type term = { id : int; source : obj; target : obj; node : node; term : constr; has_evars : bool }

and node =
  | Identity
  | Composite of term * term
  | Image of { functor_ : functor_; argument : term; spread : term option }
  | Transport of term  (** Of a displayed arrow, to which it is equal. *)
  | Atom

type view = { arrow : term; spelling : constr; heads : Symbol.t list; operator : int option; args : (int * term) list }

type t = private {
  setting : Shape.setting;
  snapshots : Snapshots.t;
  categories : category Numbered.t;
  objects : obj Numbered.t;
  functors : functor_ Numbered.t;
  terms : term Numbered.t;
  views : view Numbered.t;
  tables : tables;
}

and tables = {
  families : category Interner.t;
  values : obj Interner.t;
  maps : functor_ option ref Interner.t;
  atoms : term Interner.t;
  operators : int Interner.t;
  mutable operator_count : int;
  built : ([ `Identity | `Composite | `Image ] * int * int, term) Hashtbl.t;
  object_images : (int * int, obj) Hashtbl.t;
  known_views : (int * Symbol.t list * int option * int list, unit) Hashtbl.t;
  mutable lawless : constr list;
  respectful : (int * Symbol.t option * int, bool) Hashtbl.t;
  mutable congruences : ((int * constr) * Template.t option) list;
}
(** For [Reader] and [Unfolding] only. *)

val make : Shape.setting -> Snapshots.t -> t
val sigma : t -> Evd.evar_map
val category : t -> Shape.hom -> category

val categories : t -> category list
(** Without those of a lemma that was opened in another state, whose evars do not exist in this one. *)

val obj : t -> category -> constr -> obj
val ends : t -> Shape.hom -> obj * obj

(** {2 Terms} Each is made once. [spelling] is how Coq's term is to be written, if it is new. *)

val identity : t -> ?spelling:constr -> obj -> term
val composite : t -> ?spelling:constr -> term -> term -> term
val image : t -> ?spelling:constr -> ?between:obj * obj -> functor_ -> term -> term

val preimage : t -> obj -> (functor_ * obj) option
(** For an object that is written as a functor's image of another, that functor and that object. *)

val transport : t -> term -> constr -> term
val atom : t -> obj * obj -> constr -> term Interner.outcome

val path : t -> Protocol_terms.path -> term
(** The engine's path, bracketed to the left. *)

val hom : term -> types
val equation : term -> term -> types

val statement : term -> term -> types * bool
(** The equation as a user would state it, and whether that is the [Laws.stated] one. *)

val congruence : t -> result:term -> term list -> at:int -> (constr list -> constr) -> Template.t option
(** [Proper.congruence], for a function of arrows that are parallel to these. It is fitted once. *)

val arrows : term -> term list
(** The normal form. *)

val fold_composite : enter:(term -> bool) -> leaf:(term -> 'a) -> join:(term -> 'a -> 'a -> 'a) -> term -> 'a
(** Goes from left to right through the composites that [enter] allows, with no recursion on their depth. *)
