(** The images of a rule's variables under functors that compute. *)

val computed : Snapshots.t -> Shape.setting -> Strict_reader.t -> Evd.evar_map -> Shape.equation -> Shape.equation
(** The same equation up to conversion, with [# (F ∙ G) ?f] written as [# G (# F ?f)], and so on. Only then does the
    rule have the wiring of the diagrams that it applies to. *)
