(** What [Diagram Chase] declares. docs/chasing.md says what each role must be. *)

open Names

type t =
  | Construction
  | Introduction
  | Truncation
  | Elimination
  | Criterion
  | Element
  | Sum
  | Negative
  | Zero
  | Composite
  | Descent

val by_name : (string * t) list
val declare : Hints.hint_locality -> Id.t -> Libnames.qualid list -> unit

val declare_term : Hints.hint_locality -> Id.t -> string -> unit
(** For a library that has no lemma of the right form. Like a name, the term counts once its constants are loaded. *)

val references : t -> GlobRef.t list

type lemma = { name : string; sigma : Evd.evar_map; term : EConstr.t }

val of_reference : Environ.env -> Evd.evar_map -> GlobRef.t -> lemma

val lemmas : Environ.env -> Evd.evar_map -> t -> lemma list
(** The constants and then the terms of a role, without those that [Proof using] rules out. *)
