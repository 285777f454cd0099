(** The requests of [protocol/strict.ts], decoded. A node refers only to earlier nodes. *)

type expression =
  | Constant of string
  | Term of int
  | Application of int * int list
  | Goal of int
  | Procedure of int * int

type match_ = { rule : int; bindings : (int * int) list; has_identities : bool }

type questions = {
  expressions : expression array;
  unfold : int list;
  unpack : int list;
  look_up : int list;
  deeply : bool;
  matches : match_ list;
  specialise : match_ list;
  lemmas : int;
  allowance : int;
}

val questions : Json.t -> questions
val nodes : Json.t -> expression array * int list

type checking = Trusted | Checked of int option  (** With the work that it may take. *)

val conclusion : Json.t -> (expression array * int list) * checking

type theory = {
  texts : string list;
  without_named : bool;
  except : string list option;
  if_structured : bool;
  directed : bool;
  law : string option;
}

val theory : Json.t -> theory
val statements : facts:Json.t list -> rules:Json.t list -> Json.t

val answers :
  unfolded:Json.t -> packed:Json.t -> instances:Json.t -> hints:Json.t -> lemmas:Json.t -> (string * Json.t) list
(** To the [questions], but for the updates and the work. *)
