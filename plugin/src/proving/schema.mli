(** Laws as data. The engine states a law over variables and names it, a declaration gives lemmas for that name, and the
    first lemma that proves the statement, in either direction, serves for all its instances. *)

type t

val make : Store.t -> Applications.t -> t
val applications : t -> Applications.t

val evaluate :
  t -> objects:(int -> Store.obj) -> arrows:(int -> Store.term) -> Protocol_certificate.expression -> Applications.value

val instance : t -> Derivation.context -> Protocol_certificate.law -> Store.obj list -> Store.term list -> Derivation.t
(** With no objects given, the law's objects are the ends of its arrows. *)
