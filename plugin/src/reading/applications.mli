(** The operations that [Diagram Operation] declares, such as a sum or a tensor. To the solver their applications are
    atoms like any other. A layer of the engine that knows their roles asks for their structure. *)

type operation = private {
  operation_id : int;
  role : string;
  declared : Operation.t;
  instance : EConstr.t;
  objects : int;  (** How many of its operands are objects. Those come first. *)
  codomain : Store.category;
}

type value = Object of Store.obj | Arrow of Store.term
type t

val make : Store.t -> t
val get : t -> int -> operation

val apply : t -> operation -> value list -> value
(** A Coq error if the operands do not fit. *)

val decompose : t -> Protocol_coq.things -> Json.t
(** Answers [coq/applications]. *)

val news : t -> (string * Json.t) list
