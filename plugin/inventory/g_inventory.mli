(** The grammar of the command. It exports nothing. *)
