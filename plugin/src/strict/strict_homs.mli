(** The categories of one call, each placed as a hom of a bicategory. A category has one structure at most: the first
    that comes to light. Until then it is placed as a plain category. *)

open EConstr

type t

type hom = private { id : int; category : Store.category; mutable placing : placing }
and placing

val make : Store.t -> Strict_terms.t -> Strict_signature.t list -> t

val deepest : t -> Evd.evar_map -> Shape.hom -> Shape.hom
(** The hom of the last declared category that this one computes to, as a bicategory's hom-category does to its cells. *)

val of_type : t -> Shape.hom -> hom
(** Takes a deepest hom. *)

val of_operation : t -> Strict_signature.t -> constr -> objects:constr list -> factors:int -> (int -> int -> hom) option
(** Takes an operation with its parameters, the objects of a bicategory that it is given, and the number of factors of
    the tensor that it is about. Gives the category of the factors from one place up to another, or [None] if the
    operation is not that of a structure with laws, or its categories have another structure. *)

val is_symmetry : t -> hom -> Fields.t -> constr -> bool
(** Whether this braiding, less its two objects, is the category's symmetry. *)

val monoidal : t -> hom list
(** The monoidal categories so far, oldest first. *)

val monoidal_parameters : hom -> constr list
(** What the laws of such a category are stated about. *)

val bimap_whiskers : t -> hom -> constr list -> int
(** For the operands of this category's [bimap]: the term that proves it equal to two whiskerings in a row. *)

val is_path_cell : hom -> Symbol.t list -> bool
(** Whether an arrow with these heads comes from an equality of 1-cells. *)

val has_structure : t -> bool
val updates : t -> Json.t
