(** New equations from old, by the declared [congruence] of their equality. A proof may have evars for quantifiers. *)

open EConstr

val typed : Shape.setting -> Evd.evar_map -> constr -> domain:types -> range:types -> (Evd.evar_map * constr) option
(** A context as a function for [apply], unless the rest of the term depends on its argument. *)

val apply : Store.t -> Evd.evar_map -> constr -> constr -> (Evd.evar_map * constr) option
(** [apply store sigma h e] proves [h x = h y], where [e] proves [x = y]. *)

val components : Store.t -> Evd.evar_map -> constr -> (Evd.evar_map * constr) list
(** The equations between morphisms that an equation between pairs or functions gives, field by field and point by
    point. *)

val of_leibniz : Store.t -> Evd.evar_map -> constr -> (Evd.evar_map * constr) option
(** The declared equality of two morphisms, from a proof that they are equal in Coq's own sense. *)
