(** All that an engine of the protocol's first revision needs and a later one does not. *)

val certificate : Json.t -> Protocol_certificate.t
(** Also reads the steps that have since become laws and operands. *)

val head : string list -> string * Json.t
(** The field in which such an engine finds a view's heads. *)
