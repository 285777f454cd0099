(** Describes rules to the engine as equations between paths, and makes their instances wherever it has found a match. *)

type t

val make : Rules.t -> Facts.t -> t

type statements = { facts : int list; rules : Json.t list }

val nothing : statements
val union : statements list -> statements
val fields : statements -> (string * Json.t) list

val statements : t -> Rules.rule list -> statements
(** A rule with no quantifier becomes a fact, and any other gets patterns. *)

val of_term : t -> name:string -> Evd.evar_map -> EConstr.t -> statements
(** The same for all the equations that a proof ends in. *)

val of_hypotheses : t -> Names.Id.t list -> statements

val target : Store.t -> Protocol_rules.target -> Store.term * EConstr.t
(** The term, and the way in which it is written. *)

val instantiate : t -> Search.t -> Protocol_rules.match_ -> Json.t
(** Answers a [Match]. *)
