(** The commands that declare displayed categories and functors. *)
