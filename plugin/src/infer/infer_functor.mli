val fields : Names.GlobRef.t -> (string * Names.GlobRef.t) list
(** The declaration that goes with this map. Fails with the first field for which nothing is found. *)

val is_likely : Shape.setting -> Names.GlobRef.t -> bool
(** A quick test: it has the type of a map, and something like a functor's laws is stated beside it. *)
