(** The equations of direct sums. UniMath states them about any four arrows that have a property, which gives a search
    no symbol to go by. Each is given the proof that a direct sum's own arrows have it. *)

val statements : Session.t -> Path_rules.statements
