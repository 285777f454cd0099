(** Which lemmas might apply, by the head symbols of their sides. A library is read once, when it is
    first needed, and a constant of the current file once for each time that it is declared. *)

type entry = {
  reference : Names.GlobRef.t;
  keys : Symbol.t list list;  (** It may apply if we have met every symbol of one of these. *)
  arrow_fields : Symbol.t list;
      (** Those of its symbols that are projections to a morphism. Unlike those of a pair, they say what the morphism is. *)
}

val lemmas : Shape.setting -> entry list
(** Those of the current file first, newest first, and then the libraries', latest first. *)

val matching : coercions:Symbol.Set.t -> Shape.setting -> Symbol.Set.t -> entry list
(** The lemmas that may apply, given which symbols we have met: the most specific first. The symbols of
    [coercions] say little. *)

val hints : general:bool -> touching:bool -> Shape.setting -> Symbol.Set.t -> entry list
(** The same for the declared hints. [general] adds those that have no symbol to go by, and [touching]
    those of which we have met any symbol at all. *)

val is_public : Names.GlobRef.t -> bool
(** The file imports it, so that its name needs no module, and [abstract] did not make it up. *)

val is_made_up : string -> bool
(** The name is one that [abstract] has made up, and changes with the proofs around it. *)
