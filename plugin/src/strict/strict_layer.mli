(** Serves [protocol/cells.ts]: what a script or the solver needs to work modulo associators, unitors, interchange and symmetry. *)

val layer : Layer.t
