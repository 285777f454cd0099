(** Reads globular squares as the cells of their horizontal bicategory, in the form of [protocol/strict.ts]. A square is
    globular if each of its parts has vertical sides that evidently equal identities. A horizontal composite whose parts
    meet along another arrow is one box. *)

open EConstr

type t

val make : Store.t -> Strict_terms.t -> Double.t -> t

type equation = {
  sides : (string * Json.t) list;  (** The fields of the [Sides]. *)
  statement : types Lazy.t;  (** That those cells are equal. *)
  of_squares : constr -> constr;  (** Takes a proof of the equation as it is written to one between those cells. *)
  of_cells : constr -> constr;  (** The converse. *)
}

val read : t -> Shape.equation -> equation option
val updates : t -> Json.t
