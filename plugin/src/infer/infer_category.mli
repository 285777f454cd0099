val fields : Names.GlobRef.t -> (string * Names.GlobRef.t) list
(** The declaration that goes with this composition. Fails with the first field for which nothing is found. *)

val congruences : Names.GlobRef.t -> Names.GlobRef.t list
(** The lemmas that end in [h x = h y] for this equality, where [h] is any function of some class. *)
