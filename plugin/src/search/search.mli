(** What the plugin keeps for one search of the engine, whether of paths or of cells: how hard it tries to make an
    instance, and which lemmas it has been given. *)

type t

val make : ?extended:bool -> ?rigid:bool -> ?witnesses:Names.GlobRef.t list -> Rules.t -> t
(** An [extended] search allows unifications that take long, and looks inside hypotheses for its side conditions. A
    [rigid] one unifies as [Rigid.matches] does. The [witnesses] go before those of the session. *)

val rules : t -> Rules.t
val is_rigid : t -> bool
val is_extended : t -> bool

type instance = Evd.evar_map * (Evar.t * Shape.equation) list
(** A state in which only these premises of the rule are open. *)

val instances :
  t ->
  ?fuel:int ->
  ?refute:(int -> unit) ->
  ?finish:(Evd.evar_map -> Evd.evar_map) ->
  Rules.rule ->
  (EConstr.t * EConstr.t) list list ->
  instance list
(** Unifies parts of the rule with our terms, one group of pairs after another, and then meets its side conditions. If it
    fails in a group, [refute] is told how many it has begun. [finish] may fill more, before the side conditions. *)

val partly : t -> Rules.rule -> (EConstr.t * EConstr.t) list -> Evd.evar_map option
(** Unifies these parts of the rule, and leaves the others open. *)

val statement : t -> Rules.rule -> Evd.evar_map -> Shape.equation option
(** What the rule states in such a state. *)

val unsent : t -> limit:int -> Index.entry list -> Names.GlobRef.t list * bool
(** The first of these lemmas that the search has not been given, and whether there are more. *)

val give : t -> (Rules.t -> Names.GlobRef.t -> Rules.rule list) -> Names.GlobRef.t -> Rules.rule list
(** Opens a lemma with this function, and notes that the search has it. *)

type round = { guarded : 'a. 'a -> (unit -> 'a) -> 'a }
(** Answers a question, or gives the default if Coq fails on it or the round's allowance is spent. *)

val round : t -> allowance:int -> (round -> (string * Json.t) list) -> Json.t
(** Answers one batch of questions, and adds the work that it took and whether some were left unanswered. *)
