(** The laws of one functor, each fitted to it on first use. The arguments are as in [Laws]. *)

open EConstr

type t

val fit : Structure.functor_ -> constr -> source:Laws.category * bool -> target:Laws.category * bool -> t option
(** Takes an instance of the map. Each category comes with whether the functor has its opposite. [None] if the laws do
    not hold. *)

val given :
  Laws.category -> Evd.evar_map -> image:constr -> identity:constr -> composition:constr -> congruence:constr -> t
(** A covariant functor from this category, whose map and laws are functions of the arguments below. *)

val contravariant : t -> bool
val image : t -> constr list -> constr
val preserves_identity : t -> constr -> constr
val preserves_composition : t -> constr list -> constr

val preserves_equation : t -> constr list -> constr
(** [a b f g e] *)

val check : t -> unit
(** Fits every law. *)

val on_objects : t -> (EConstr.t -> EConstr.t) option
(** The image of an object, as the type of the map has it. A [given] functor has none. *)
