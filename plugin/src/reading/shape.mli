(** Recognises the declared operations in Coq's terms. An opposite category is seen through: its homs,
    identities and composites are reported as those of the category that it comes from. *)

open EConstr

type setting = {
  env : Environ.env;
  declared : Structure.t;
  opposites : (Constr.t * bool) list ref;
  composable : (Structure.category * Constr.t * bool) list ref;
  displays : Display.t list Lazy.t;
  lifting : Lifting.t option;  (** Present if displayed arrows are read, in their total category. *)
}
(** An environment, with the structures that are declared in it and the way in which arrows are read. *)

val setting : Environ.env -> Structure.t -> setting

val total : setting -> setting
(** The same setting, reading displayed arrows too. *)

val reduce : setting -> Evd.evar_map -> types -> types
(** Reveals a product, a record, an equation or a hom. *)

type hom = {
  structure : Structure.category;
  family : constr;  (** The hom type without its two objects. *)
  source : constr;
  target : constr;
  flipped : bool;  (** It was written in the opposite category. *)
  lifted : Lifting.hom option;  (** For displayed arrows, whose [family] and ends are those of the total category. *)
}

val is_fibre : hom -> bool
(** It is a displayed hom, over one arrow of the base. *)

val hom : setting -> Evd.evar_map -> types -> hom option

val of_family : setting -> Evd.evar_map -> constr -> hom option
(** A hom of this [family], between two terms that are no objects. *)

val hom_of : setting -> Evd.evar_map -> constr -> hom option
(** The hom to which a term belongs. *)

(** Each operation is an instance: see [Operation]. *)
type morphism =
  | Identity of { operation : constr }
  | Composite of { operation : constr; middle : constr; first : constr; second : constr }
  | Image of { structure : Structure.functor_; operation : constr; argument : constr }
  | Other

val morphism : setting -> Evd.evar_map -> constr -> morphism
(** Looks at the head only, so it wants a [head_normal] term. *)

val head_normal : setting -> Evd.evar_map -> constr -> constr
(** Computes away what only hides the head: an opposite category, an identity or composite functor, a cast.
 A displayed arrow becomes a [Pair]. *)

val as_member : setting -> Evd.evar_map -> hom -> constr -> constr
(** A term of this hom, as the readers take it. Simplification may have left its own type in a form that is no hom. *)

val transported : setting -> Evd.evar_map -> constr -> constr option
(** For a [head_normal] displayed arrow that is a transport, the arrow that is transported. *)

val apply_map : setting -> Evd.evar_map -> Structure.functor_ -> constr -> hom -> constr -> constr
(** The image of an arrow of this hom, under an instance of the map. *)

val aligned : setting -> Evd.evar_map -> constr * constr -> constr * constr
(** What to unify so that a pattern meets a term, either of which may be a [Pair]. *)

val operation_at_head : setting -> Evd.evar_map -> constr -> bool

val factors : setting -> Evd.evar_map -> constr -> constr list option
(** The morphisms among the operands of the operation at the head. The term may have free variables. *)

val argument_hom : setting -> Evd.evar_map -> Structure.functor_ -> constr -> hom option
(** The hom from which an image takes its argument. *)

val arguments : setting -> Evd.evar_map -> constr -> (int * hom) list
(** The arguments that are morphisms and on which nothing else depends: those that can be rewritten. *)

type equation = { left : constr; right : constr; within : hom option  (** [None] if it is not between morphisms. *) }

val equation : setting -> Evd.evar_map -> types -> equation option

val subject : Evd.evar_map -> constr -> constr
(** The category or functor that an operation belongs to: its last parameter that is not a class instance. *)

val can_read : setting -> Names.GlobRef.t -> bool
(** False of a lemma about displayed arrows, in a setting that does not read them. *)
