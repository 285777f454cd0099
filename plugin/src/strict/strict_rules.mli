(** Turns proofs into the strict layer's facts and rules, and answers one round of its search. *)

type t

val make : on_lemma:(Names.GlobRef.t -> unit) -> Store.t -> Strict_terms.t -> Strict_reader.t -> t
val named : t -> Using.t list -> Json.t
val hypotheses : ?except:string list -> t -> Json.t
val explore : t -> Protocol_strict.questions -> Json.t
