(** The laws that come with the boxes of a string diagram, which nobody needs to name. Boxes are given by their numbers. *)

type t

val make : Rules.t -> Strict_reader.t -> t

val own : t -> int -> Rules.rule list
(** Those of the record that the box is a field of, as an isomorphism has. No record is opened twice. *)

val enclosing : t -> int -> Rules.rule list
(** Those of the records around that one too, however the box is reached. *)

val of_properties : t -> int -> Rules.rule list
(** Those of each quantified hypothesis about the box, as [∏ x, is_iso (t x)] is about [t a]. *)

val components : t -> Rules.rule list
(** What the named lemmas and the hypotheses say of the components of their sides. It gives them only once. *)
