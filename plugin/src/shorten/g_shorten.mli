(** The grammar of the tactics and commands. It exports nothing. *)
