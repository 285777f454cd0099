(** The syntax of [diagram rewrite] and [diagram compose]. *)
