(** The operations and laws of one category, and of one functor, each fitted to it on first use.
    Every function takes the objects along the path, then the morphisms, then the proofs. A law that
    cannot be fitted is a Coq error that names its field. *)

open EConstr

type category

val category : Shape.world -> Snapshots.t -> Shape.hom -> category
val structure : category -> Structure.category
val family : category -> constr
val object_type : category -> types

val composes_by : category -> constr -> bool
(** Whether this is the category's composition. Data without its laws counts only if it is abstract, and
    then a proof that needs a law is refused. If it computes, we learn more by unfolding it. *)

val is_concrete : category -> bool
(** Its homs compute, as those of a product or a functor category do. *)

val has_identity : category -> constr -> bool
val identity : category -> constr -> constr
val compose : category -> constr list -> constr
val equation : category -> constr list -> types

type law =
  | Reflexivity  (** [a b f] *)
  | Symmetry  (** [a b f g e] *)
  | Transitivity  (** [a b f g h e e'] *)
  | Associativity  (** [a b c d f g h], for [f · (g · h) = (f · g) · h] *)
  | Left_identity  (** [a b f] *)
  | Right_identity  (** [a b f] *)
  | Prefix  (** [a b c f g g' e] *)
  | Suffix  (** [a b c f f' g e] *)

val law : category -> law -> constr list -> constr
val describe : law -> string

val check : category -> unit
(** Fits every law. *)

val can_rewrite_arguments : category -> bool
(** Every function respects its equality, which is not so for a setoid. *)

val congruence : category -> category -> constr list -> constr
(** [a b c d h f g e], for [h f = h g] where [h] takes [hom a b] to the second category's [hom c d]. *)

type functor_

val functor_ : Structure.functor_ -> constr -> source:category * bool -> target:category * bool -> functor_ option
(** Each category comes with whether the functor has its opposite. [None] if the laws do not hold. *)

val contravariant : functor_ -> bool
val image : functor_ -> constr list -> constr
val preserves_identity : functor_ -> constr -> constr
val preserves_composition : functor_ -> constr list -> constr

val preserves_equation : functor_ -> constr list -> constr
(** [a b f g e] *)

val check_functor : functor_ -> unit
