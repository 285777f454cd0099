(** Serves [protocol/cells.ts]: what a script needs to work modulo associators, unitors, interchange and symmetry. *)

val layer : Layer.t
