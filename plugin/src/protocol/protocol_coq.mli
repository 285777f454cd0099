(** The parameters of the requests in protocol/coq.ts, and the outcome of a tactic call. *)

type expected = [ `Object | `Arrow | `Functor | `Equation ]
type parse = { text : string; expect : expected option; source : int option; target : int option }
type pair = Objects of int * int | Paths of Protocol_terms.path * Protocol_terms.path
type things = { objects : int list; terms : int list }
type prove = { sides : Protocol_terms.path * Protocol_terms.path; tactic : string; part : int option }

type subject =
  | Category of int
  | Object of int
  | Functor of int
  | Term of int
  | Path of Protocol_terms.path
  | Equation of (Protocol_terms.path * Protocol_terms.path)
  | Fact of int
  | Side of { part : int; is_left : bool }

type describe = { subjects : subject list; detail : [ `Label | `Full | `Exact ] }
type outcome = Done | Failed of string option

val text : Json.t -> string
val parse : Json.t -> parse
val pairs : Json.t -> pair list
val things : Json.t -> things
val prove : Json.t -> prove
val describe : Json.t -> describe
val certificate : Json.t -> Protocol_certificate.t

val certificates : Json.t -> Protocol_certificate.t option list
(** One for each part of the goal, or for the first alone. *)

val outcome : Json.t -> outcome
