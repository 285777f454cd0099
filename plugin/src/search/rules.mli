(** Turns proofs into facts and rules, and rules into facts wherever the engine has found a match. *)

type t

val make : Store.t -> Facts.t -> t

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

val target : Store.t -> Protocol_rules.target -> Store.term * EConstr.t
(** The term, and the way in which it is written. *)

val instantiate : t -> Protocol_rules.match_ -> Json.t
(** Answers a [Match]. *)
