type fields = (string * Names.GlobRef.t) list

val fields : Names.GlobRef.t -> fields * fields option
(** The declaration that goes with this tensor, and that of its symmetry if it has one. Fails with the first field of the
    former for which nothing is found. *)

val is_likely : Shape.setting -> Names.GlobRef.t -> bool
(** A quick test: it has the type of a tensor, and an associator and a unitor are defined beside it. *)
