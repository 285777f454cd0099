(** protocol/certificate.ts. A negative number [-1 - i] stands for entry [i] of the certificate's own [terms]. *)

type expression =
  | Object of int
  | Arrow of int
  | Identity of expression
  | Composite of expression * expression
  | Apply of { operation : int; operands : expression list }

type law = { names : string list; arrows : (expression * expression) list; left : expression; right : expression }
(** In a law, [Object] and [Arrow] number its variables. *)

type operation = Compose | Declared of int

type step =
  | Fact of { fact : int; premises : int list }
  | Goal of { left : int; right : int; rank : int }
  | Conversion of { left : int; right : int }
  | Symmetry of int
  | Transitivity of int * int
  | Law of { law : law; objects : int list; args : int list }
  | Operand of { operation : operation; objects : int list; before : int list; step : int; after : int list }
  | Spread of int
  | Congruence of { from : int; into : int; args : int option list }

type t = { terms : expression list; steps : step list; root : int }

val decode : Json.t -> t

val premises : step -> int list
(** The earlier steps that it uses. *)

val associativity : law
val left_identity : law
val right_identity : law
