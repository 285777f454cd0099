(** Describes rules to the engine as equations between cells, and answers one round of its search of those. *)

type t

val make : Search.t -> Strict_terms.t -> Strict_reader.t -> t
val named : t -> Rules.rule list -> Json.t
val hypotheses : ?except:string list -> t -> Json.t
val explore : t -> Protocol_strict.questions -> Json.t
