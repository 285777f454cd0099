(** What only an extended search looks for: equations that follow from the context and from the named lemmas in ways that
    the engine cannot see, as it knows only of morphisms. *)

type t

val make : is_cbn_slow:bool -> Search.t -> Facts.t -> Path_rules.t -> t

val of_goal : t -> Store.term * Store.term -> Path_rules.statements
(** The components of the equations between pairs or functions, Coq's own equations in a setoid category, and each
    instance of a named lemma that has a side of the goal as one of its own. *)

val of_arrow : t -> Store.term -> Path_rules.statements
(** The laws that are packed with the arrow, if it is a field of a record, and the arrows that it becomes when one of
    its subterms, of whatever type, is rewritten. In a setoid, the [Proper] instances of its head. *)
