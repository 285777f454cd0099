(** The operations and laws of one category, each fitted to it on first use.
    Every function takes the objects along the path, then the morphisms, then the proofs. A law that
    cannot be fitted is a Coq error that names its field. *)

open EConstr

type category

val category : Shape.setting -> Snapshots.t -> Shape.hom -> category
val structure : category -> Structure.category
val family : category -> constr

val fibres : category -> Fibrewise.t option
(** For the total category of a displayed one. *)

val subject : category -> constr
(** The category, as a user names it. *)

val object_type : category -> types
val hom : category -> constr -> constr -> types

val adopt_composition : category -> constr -> bool
(** Takes this as the category's composition if it has none yet, and says whether it is the category's. Data without its
    laws counts only if it is abstract, and then a proof that needs a law is refused. If it computes, we learn more by
    unfolding it. *)

val adopt_identity : category -> constr -> bool

val suggest_composition : category -> constr -> unit
(** Takes this as the category's composition if it has none yet, with no look at its laws. *)

val is_concrete : category -> bool
(** Its homs compute, as those of a product or a functor category do. *)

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
val holds : category -> law -> bool
val describe : law -> string

val check : category -> unit
(** Fits every law. *)

val can_rewrite_arguments : category -> bool
(** Every function respects its equality, which is not so for a setoid. *)

val congruence : category -> category -> constr list -> constr
(** [a b c d h f g e], for [h f = h g] where [h] takes [hom a b] to the second category's [hom c d]. *)

val abstraction : types -> (constr -> constr) -> constr
(** A function of one morphism, for [congruence]. *)

(** {2 As a user states an equation} The arrows of a total category are pairs, and users compare their second components.
    These functions take [a b f g]. *)

val stated : category -> constr list -> types option
(** The equation between those components, if there is one. *)

val of_stated : category -> constr list -> constr -> constr
(** From a proof of that equation, one of the [equation]. In any other category it is the same proof. *)

val to_stated : category -> constr list -> constr -> constr

val untransported : category -> constr -> constr -> constr -> constr
(** For [a b f], a proof that a transport equals what it transports. *)

(** {2 Fitting other laws} *)

exception Unfit of string * Names.GlobRef.t list
(** None of the lemmas of this field proves what it should. *)

val explained : category -> (unit -> 'a) -> 'a
(** Turns [Unfit] into a Coq error. *)

val scope : category -> Template.scope

val path : category -> Template.scope -> int -> constr array * constr array
(** Variables for so many objects, and for the arrows from each to the next. *)

val by : Template.scope -> string -> Names.GlobRef.t list -> ?from:constr list -> types -> constr
(** A proof by the first of the field's lemmas that fits, through coercions if need be. Raises [Unfit]. *)

val either_way :
  category -> Template.scope -> string -> Names.GlobRef.t list -> constr -> constr -> constr -> constr -> constr
(** The same for [a b f g]: a proof of [f = g], which a library may state in either direction. *)

(** The functions above, which here raise [Unfit]. *)
module Fitting : sig
  val identity : category -> constr -> constr
  val compose : category -> constr list -> constr
  val equation : category -> constr list -> types
  val congruence : category -> category -> constr list -> constr
end
