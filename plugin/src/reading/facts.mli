(** The ground equations that the engine may cite in a certificate. *)

type premise = { evar : Evar.t option; sides : Store.term * Store.term; premise_name : string option; in_fibre : bool }

type proof =
  | Term of EConstr.t  (** It mentions each premise as that premise's evar. *)
  | Image of Store.functor_  (** The sides are the images of those of the one premise. *)

type fact = {
  fact_id : int;
  left : Store.term;
  right : Store.term;
  premises : premise list;
  proof : proof;
  name : string option;
  of_fibre : bool;  (** The proof is of an equation in a fibre, as a premise that is [in_fibre] wants one. *)
}

type t

val make : Store.t -> t
val get : t -> int -> fact

val sides : t -> Shape.equation -> (Store.term * Store.term) option
(** [None] unless the equation is between morphisms. *)

val add :
  t ->
  ?name:string ->
  ?premises:(Evar.t * Shape.equation * string option) list ->
  EConstr.t ->
  Shape.equation ->
  fact option

val proved : t -> ?of_fibre:bool -> ?premises:premise list -> Store.term * Store.term -> EConstr.t -> fact
val image : t -> Store.functor_ -> Store.term -> Store.term -> fact

val updates : t -> (string * Json.t) list
(** All that the store and this table have numbered since the last time. *)
