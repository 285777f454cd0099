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

(** {2 Operations on homs} Such an operation takes two objects and some arrows between them to another, as a sum does. A
    certificate may apply it thousands of times, so its applications are checked by their ends and are not interned. *)

val declared : t -> string -> Operation.t list
(** The constants of this role that take two objects. *)

val on_homs : t -> Operation.t -> Store.category -> EConstr.t -> operation
(** Numbers an instance of one of those. *)

val identify : t -> Store.term -> operation -> Store.term list -> bool
(** Whether the arrow converts to the operation at its ends and these arrows. If so, it is that application from now on. *)

val operands : t -> Store.term -> (operation * Store.term list) option
(** Of an arrow that is an application of an operation on homs. *)

val decompose : t -> Protocol_coq.things -> Json.t
(** Answers [coq/applications]. *)

val updates : t -> (string * Json.t) list
