(** A rule may want two displayed arrows over the very same term, as two squares that stand side by side are. The search
    compares paths modulo associativity and identities, so an arrow that it finds may need a transport before it fits. *)

open EConstr

val base_arrow : Store.t -> constr -> Store.term option
(** Reads an arrow of a base, with the declared abbreviations unfolded. *)

val moved : Store.t -> Lifting.hom -> constr option list -> constr -> constr
(** An arrow of this hom, transported to each of the given base arrows that evidently equals its own. *)

val fitted : Store.t -> Evd.evar_map -> pattern:constr -> constr -> constr
(** For a variable of a rule and a displayed arrow: the arrow, transported to each base arrow of the variable that is known
    already, and that differs from its own by the laws of categories and functors. Any other term stays as it is. Fails if
    the variable can be no displayed arrow. *)
