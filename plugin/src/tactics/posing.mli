(** Lends a face of a script to the solver, as a goal, and takes its proof back as a fact. *)

val layer : Goals.t -> Layer.t
