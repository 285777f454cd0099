(** Proofs that go between a fibre and the total category, from the library's own lemmas about dependent pairs. The
    arrows are those of the total category, between the objects [a] and [b]. *)

open EConstr

type t

val make : Shape.setting -> Snapshots.t -> Total.t -> t
val total : t -> Total.t

val equation : t -> a:constr -> b:constr -> constr -> constr -> types
(** That two arrows over one base arrow are equal in its fibre. *)

val raise : t -> a:constr -> b:constr -> constr -> constr -> constr -> constr
(** From a proof of that [equation], one that the arrows are equal. *)

val lower : t -> a:constr -> b:constr -> constr -> constr -> constr -> constr
(** The converse, which holds since the homs of the base are sets. *)

val congruence : t -> a:constr -> b:constr -> into:types -> (constr -> constr) -> constr -> constr -> constr -> constr
(** From a proof that two arrows over one base arrow are equal, that a function on its fibre agrees on them. *)

val untransport : t -> Environ.env -> a:constr -> b:constr -> constr -> (constr * constr) option
(** For a transported arrow, the arrow without that transport and a proof that the first equals the second. *)

val bare : Shape.setting -> Evd.evar_map -> constr -> constr
(** The arrow under all the transports at the head. *)

val without_transports :
  t -> Shape.setting -> a:constr -> b:constr -> constr -> constr -> constr -> constr * constr * constr
(** From the two sides of an equation in a fibre and its proof, their [bare] arrows and a proof that those are equal. *)

val law : t -> Template.scope -> Names.GlobRef.t list -> a:constr -> b:constr -> constr -> constr -> constr option
(** A proof that two arrows are equal, by a lemma that says so in either direction and up to transports. *)

val check : t -> unit
(** Fits every lemma about pairs, and fails with the name of a field that does not fit. *)

(** The declared equality, in any type. *)
module Equality : sig
  val statement : t -> types -> constr -> constr -> types
  val reflexivity : t -> types -> constr -> constr
  val symmetry : t -> types -> constr -> constr -> constr -> constr
  val transitivity : t -> types -> constr -> constr -> constr -> constr -> constr -> constr
  val congruence : t -> domain:types -> range:types -> constr -> constr -> constr -> constr -> constr

  val transport : t -> types -> constr -> constr -> constr -> constr -> constr -> constr
  (** Takes a type, a family over it, two indices, a path and an element. *)
end
