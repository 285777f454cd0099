(** The terms of a declared [sort], which compose only up to an action of morphisms and so are the arrows of no category.
    The squares of a Verity double bicategory are such. Their operations are those that the declared laws are about. *)

open EConstr

type rule = {
  lemma : Backward.lemma;
  backwards : bool;
  head : Symbol.t;
  below : (int * Symbol.t) list;  (** The operations that its operands must begin with, by their places. *)
}

type t = {
  goal : Goal.t;
  given : rule list;  (** The hypotheses and the named lemmas, but for those that are about the operations alone. *)
  simplifications : rule list;
  commutations : rule list;  (** In both directions. *)
  associations : rule list;
  units : rule list;  (** Each says that an identity acts as nothing, and is taken backwards. *)
  operands : (Symbol.t * int list) list;
      (** For each operation, the places of the arguments on which nothing depends. *)
}

val is_sort : Shape.setting -> Evd.evar_map -> types -> bool

val of_goal : Goal.t -> Using.t list -> t option
(** If the goal is an equation in a sort. *)

val operation : t -> constr -> Symbol.t option

val operands : t -> constr -> (int * constr) list
(** With their places. *)

val parts : t -> constr -> (int * constr) list
(** The operands that are of a sort. *)
