(** The messages of protocol/chase.ts that the engine sends. Each decoder raises [Json.Malformed]. *)

type path = Protocol_terms.path

type family =
  | Arrows
  | Cones
  | Elements
  | Operation of Roles.t
  | Cancellation of int list  (** These steps have each made a cover. *)
  | Descent of int list

type method_ = [ `Arrows | `Elements | `Points ]
type site = { family : family; source : int option; target : int option; property : int option }
type application = { instance : int; arrows : path list }
type substitution = { arrow : int; values : (int * path) list }
type obtain = { step : int; names : string list; lift : (path * path) option }
type move = Obtain of obtain | Assert of (path * path) * string list | Give of path list | Through of path

val method_ : Json.t -> method_
val sites : Json.t -> site list
val applications : Json.t -> application list
val substitutions : Json.t -> substitution list
val move : Json.t -> move
