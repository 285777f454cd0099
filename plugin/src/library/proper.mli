(** Rewriting an argument where the equality is a setoid's. The function must be known to respect the equality, by an
    instance or a hypothesis such as [Proper (R ==> R ==> R) f]. *)

open EConstr

type hom = { laws : Laws.category; source : constr; target : constr }

val congruence : result:hom -> hom list -> at:int -> (constr list -> constr) -> Template.t option
(** For a function of arrows in these homs: the proof that it respects the equality in the one at this position. The
    template takes all the arrows, the one that replaces that one, and the proof that the two are equal. *)
