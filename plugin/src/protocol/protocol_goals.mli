(** The messages of protocol/goals.ts and protocol/solve.ts. *)

type source =
  | Named
  | Hypotheses
  | Parts
  | Library
  | Extensionality
  | Witnesses
  | Equations
  | Reflexivity
  | Symmetry
  | Criterion
  | Pairs

type premises = [ `Simple | `Compound | `Extensional | `Conditional | `Componentwise ]

type change =
  | Apply of source list * premises option
  | Introduce
  | Split
  | Choose
  | Restate
  | Inject
  | Induct
  | Congruence
  | Simplify
  | Compute
  | Rewrite
  | Normalise
  | Unapply
  | Chase of { session : int; move : Protocol_chase.move; opaque : bool }

type read = { state : int; evar : Evar.t; parent : int }

type attempt = {
  goal : int;
  change : change;
  from : int;
  except : string list;
  allowance : int;
  at_length : bool;
  is_worded : bool;
}

type statement = Part of int | Equation of (Protocol_terms.path * Protocol_terms.path)
type pose = { statement : statement; using : string list; foreign : string list }
type resume = { at : int; left : Evar.t list; proved : int list; changed : int }
type solved = { final : int; goals : Evar.t list; plain : Json.t }

val read : Json.t -> read
val attempt : Json.t -> attempt
val pose : Json.t -> pose
val left : Json.t -> bool * string list
val resume : Json.t -> resume

val reading : Json.t -> (int * int) option
(** The goal and the reading that a request is addressed to. *)

val outcome : Json.t -> (solved, Protocol_coq.outcome) result
