(** Compares the two sides of an equation in an {!Algebra} by their normal forms. *)

val compared : Goal.t -> Using.t list -> Step.t option
(** Leaves the equations between the morphisms that act at the same place, and between the parts that still differ. *)
