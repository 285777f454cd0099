(** The commands that declare operations and laws. *)
