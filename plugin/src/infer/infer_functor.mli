val fields : Names.GlobRef.t -> (string * Names.GlobRef.t) list
(** The declaration that goes with this map. Fails with the first field for which nothing is found. *)
