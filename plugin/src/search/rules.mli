(** The equations that one session knows. Each hypothesis or lemma is opened here, and [Path_rules] and [Strict_rules]
    then describe it to the engine, as paths or as cells. *)

open Names

type rule = private {
  id : int;
  name : string;
  sigma : Evd.evar_map;  (** With an existential variable for each quantifier. *)
  proof : EConstr.t;
  equation : Shape.equation;
  statement : EConstr.types Lazy.t;
  open_parts : ((Evar.t * Shape.equation) list * Evar.Set.t) Lazy.t;  (** As [Completion.open_parts] gives them. *)
}
(** One equation that a proof ends in. *)

type t

val make : ?named:Using.t list -> ?on_lemma:(GlobRef.t -> unit) -> Store.t -> t
(** Only a session of the solver has [named] terms. It stays in one snapshot, so it opens each hypothesis, named term and
    lemma once for all its searches. [on_lemma] is told each lemma that is taken from the library. *)

val store : t -> Store.t
val get : t -> int -> rule

val is_ground : rule -> bool
(** Nothing is left open in it but premises. *)

val premises : rule -> (Evar.t * Shape.equation) list

val open_ : t -> name:string -> deeply:bool -> Evd.evar_map -> EConstr.t -> rule list
(** The existential variables that the term has beyond the current state count as quantified. [deeply] is as in
    [Telescope.open_]. *)

val specialised : t -> rule -> Evd.evar_map -> Shape.equation -> rule
(** The rule in a state that fills some of its variables, in which it states this equation. *)

val of_hypothesis : t -> deeply:bool -> Id.t -> rule list
val of_lemma : t -> GlobRef.t -> rule list

val of_library : t -> GlobRef.t -> rule list
(** The same, for a lemma that the user has not named or declared. *)

val named : t -> Using.t list
val of_named : t -> rule list

val witnesses : t -> GlobRef.t list
(** The lemmas that may supply side conditions: those that the user has named, and then the declared ones. *)

val add_witness : t -> GlobRef.t -> unit
