(** The exact pairs and the universal squares that the hypotheses state, which a picture draws as books do. *)

val layer : Layer.t
