(** Tables whose keys are terms as they are written, with no conversion. *)

include Hashtbl.S with type key = Constr.t
