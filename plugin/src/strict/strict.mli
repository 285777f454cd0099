(** [diagram solve] and [diagram norm] modulo associators, unitors, whiskering, interchange and symmetry. *)

val around :
  ?on_lemma:(Names.GlobRef.t -> unit) ->
  Using.t list ->
  effort:int ->
  partial:bool ->
  library:bool ->
  unit Proofview.tactic ->
  unit Proofview.tactic
(** Joins this layer to the search of paths, which is the last argument. Either may prove what the other cannot. This
    layer goes first if the goal is monoidal or bicategorical as it stands, and second if only a definition or a named
    lemma is. Any other goal is left to the search of paths alone. [on_lemma] is told each lemma that is taken from the library. *)
