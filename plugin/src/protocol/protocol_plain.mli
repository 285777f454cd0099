(** The parameters of the requests in protocol/plain.ts. *)

type detail =
  | Bare  (** Leaves out all the neighbours of the rewritten part too. *)
  | Short  (** Leaves out each long argument that the lemma's statement mentions. *)
  | Needed  (** Only those that occur in the goal. *)
  | Coerced  (** And from here on, an argument shows its outermost coercion. *)
  | Framed  (** Leaves nothing out of the function that is given to congruence. *)
  | Explicit  (** Leaves out only the implicit arguments. *)
  | Implicit  (** What is [Needed], with implicit arguments. *)
  | Raw  (** What is [Needed], with no notation and nothing hidden. *)
  | All

type frame = { around : int; argument : int }

type core =
  | Step of { step : int; premises : phrase list }
  | Named of { step : int; name : string }
  | Same of int
  | Subgoal of { first : rewrite; last : rewrite }

and rewrite = { frames : frame list; reversed : bool; core : core }
and phrase = rewrite list

type spell = { phrase : phrase; detail : detail; on : int; lowered : bool; uncoerced : bool }
type attempt = { goal : int; tactic : string; leaves : int list; shelves : int; whole : bool; allowance : int }
type probe = { probed : int; text : string; most_work : int }

val draft : Json.t -> Protocol_certificate.t * bool * int
(** The certificate, and whether it is wanted as one term. *)

val spell : Json.t -> spell

val state : Json.t -> int * detail
(** The claim, and how to print it. *)

val attempt : Json.t -> attempt
val probe : Json.t -> probe
