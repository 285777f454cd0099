(** Elements, in a category whose arrows are functions or coerce to them. [g (f x)] is read as the path [x · f · g], where [x]
    is an arrow from a point that the category need not have. *)

val unapply : Goal.t -> (unit -> Step.t option) list
(** Exchanges [g (f x) = k (h x)] for [f · g = h · k], or else [f x = f y] for [x = y]. *)

type t

val read : Session.t -> Unknowns.t -> t option
(** [None] unless the session's goal is an equation in which an arrow is applied to an element. *)

val subject : t -> Store.obj
(** The object in which the two sides lie. *)

val describe : t -> (string * Json.t) list
(** The goal, and each hypothesis about elements, between paths. These facts have no proofs. *)

val through : t -> Goal.t -> Store.term -> Step.t option
(** Splits the equation at the element that this path from the point stands for. *)
