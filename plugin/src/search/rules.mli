(** Turns proofs into facts and rules, and rules into facts wherever the engine has found a match. *)

type t

val make : Store.t -> Facts.t -> t

type lemma = { name : string; term : Evd.evar_map -> Evd.evar_map * EConstr.t }

type scope = {
  named : lemma list;
  library : (Names.GlobRef.t -> unit) option;
      (** The other lemmas that are loaded. It is told of each that is offered. *)
  public : bool;  (** Of those, only the ones that a person would cite. *)
  thorough : bool;  (** What [Thorough] finds, and unifications that take long. *)
}
(** What a search may draw on, besides the context and the hints. *)

val scope : t -> scope

val reserve : t -> int
(** What is left of [Limits.reserve]. *)

val set_scope : t -> scope -> unit
(** Comes after [add_witness]. *)

val add_witness : t -> Names.GlobRef.t -> unit
(** Lets a lemma that the user named supply the side conditions of the others. *)

type statements = {
  facts : int list;
  rules : Json.t list;
  equations : int;  (** Counts those that are not of morphisms too. *)
}

val nothing : statements
val union : statements list -> statements
val fields : statements -> (string * Json.t) list

val statements : t -> name:string -> thorough:bool -> Evd.evar_map -> EConstr.t -> statements
(** The existential variables that the term has beyond the current state count as quantified. *)

val instances :
  t -> name:string -> ?fuel:int -> Evd.evar_map -> EConstr.t -> (EConstr.t * EConstr.t) list -> Evd.evar_map list
(** Unifies parts of a proof's statement with our terms, and meets its side conditions. Only premises stay open. *)

val target : Store.t -> Protocol_rules.target -> Store.term * EConstr.t
(** The term, and the way in which it is written. *)

val instantiate : t -> Protocol_rules.match_ -> Json.t
(** Answers a [Match]. *)
