(** Fills the evars that matching leaves in a lemma, such as a proof that some square is a pullback,
    from the hypotheses, the witnesses and the coercions. Objects and arrows are the engine's to find. *)

val open_parts : Store.t -> Evd.evar_map -> EConstr.t -> (Evar.t * Shape.equation) list * Evar.Set.t
(** The evars of a proof that are premises and occur nowhere else, and its other evars. *)

type parts

val parts : Store.t -> Names.GlobRef.t list -> parts
(** What the hypotheses and these witnesses prove inside their quantifiers and conjunctions. It is slow to find. *)

val complete :
  Store.t ->
  ?parts:parts ->
  witnesses:Names.GlobRef.t list ->
  Evd.evar_map ->
  EConstr.t ->
  (Evd.evar_map * (Evar.t * Shape.equation) list) list
(** A few states in which the proof has no evars but premises. *)

val named_by_premises : Store.t -> Evd.evar_map -> EConstr.t -> Evd.evar_map
(** A uniqueness lemma may name in its premises an arrow that the goal does not have, as [f · p = h] and [g · p = h] do.
    The first premise with that arrow alone on one side then says what it is. *)

val with_identities : Store.t -> EConstr.t -> Evd.evar_map -> Evd.evar_map
(** Takes an identity for each arrow that is still open in the proof, and of which one end is known. *)
