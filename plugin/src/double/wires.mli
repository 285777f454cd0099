(** The objects, wires and boxes of a double category, numbered as [protocol/strict.ts] wants them. *)

open EConstr

type t

val make : Store.t -> Strict_terms.t -> Double.t -> bicategory:int list -> t

type line = { a : constr; b : constr; line : constr }
(** A horizontal or a vertical arrow, with its ends. *)

val edge : t -> Store.obj -> line
(** An object of the category of squares is a horizontal arrow. *)

val tree : t -> line -> int
(** Of a horizontal arrow. *)

val atom : t -> line -> int
val unit : t -> constr -> int
val tensor : t -> int -> int -> int

val structural : t -> Store.term -> Json.t option
(** The cell of an associator or a unitor. *)

val identity : int -> Json.t
val composite : Json.t -> Json.t -> Json.t
val left_whisker : int -> Json.t -> Json.t
val right_whisker : Json.t -> int -> Json.t
val box : t -> constr -> source:int -> target:int -> Json.t
val updates : t -> Json.t
