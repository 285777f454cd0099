(** [Diagram Label]: how a constant is written in a picture. *)

open Names

type piece = Text of string | Parameter of int  (** Its position among the named parameters, from 0. *)

type t = {
  parameters : Name.t list;  (** They stand for the constant's last arguments, implicit ones included. *)
  template : piece list;
}

val declare : Hints.hint_locality -> Libnames.qualid list -> Name.t list -> string -> unit
(** In the text, [$f] stands for the parameter [f], and [$$] for a dollar sign. *)

val in_scope : unit -> t GlobRef.Map.t
(** The latest label of each constant that is loaded. *)

val section_variables : Environ.env -> GlobRef.t -> EConstr.t list
(** What will be the constant's first arguments once its sections end. A label's parameters may stand for these. *)

val arity : Environ.env -> GlobRef.t -> t -> int
(** How many arguments the label consumes: its section variables and those that its type shows, and at least its parameters. *)
