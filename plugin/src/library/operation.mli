(** A library's constant, some of whose arguments are the objects and arrows that it works on: its operands. The others
    are parameters, and may stand anywhere. An instance is the constant with its parameters given. *)

open EConstr

type t = private {
  reference : Names.GlobRef.t;
  arity : int;
  places : int array;  (** The position of each operand among the arguments, from 0. *)
}

type binder = {
  former : Names.GlobRef.t option;  (** The constant at the head of its type. *)
  arguments : int list;  (** The position of each argument of that constant, or -1. *)
  ends : (int * int) option;  (** For a hom, the positions of its ends, or -1 for an end that is no argument. *)
  head : Symbol.t option;  (** Of its type. *)
  mentions : int list;  (** The earlier arguments that its type depends on. *)
}

type signature = {
  binders : binder list;
  result : binder;
  objects : Symbol.t option;  (** The head of the type of the result's ends, or else of the result's own type. *)
}

val signature : homs:Homs.t list -> Names.GlobRef.t -> signature

val make : Names.GlobRef.t -> signature -> int list -> t option
(** Takes the positions of the operands. [None] if one is no position, or if a parameter depends on an operand. *)

val infer : homs:Homs.t list -> Names.GlobRef.t -> (t * int) option
(** The operands are the arguments that are objects, and then the arrows on which nothing depends. Also gives the number
    of objects. *)

val parameters : t -> int list

val split : Environ.env -> Evd.evar_map -> t -> constr -> (constr Lazy.t * constr array) option
(** The instance and the operands of a term, if it is this operation with all its arguments. *)

val apply : t -> constr -> constr list -> constr
(** Applies an instance to operands. *)

val folding : t -> (Evd.evar_map -> constr -> constr option) option
(** For a definition: what turns a term that is written as its body into the operation with its arguments. *)

val blank : Environ.env -> Evd.evar_map -> t -> Evd.evar_map * constr
(** The operation with a new evar for each argument. *)

val reference_at_head : Evd.evar_map -> constr -> Names.GlobRef.t option
