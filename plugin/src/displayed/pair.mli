(** The objects and arrows of a total category, as the plugin writes them: a base, and what lies above it. Such a pair is
    told from those that users write by the name that its family binds, and wherever a term is looked up, unfolded or
    shown, it stands for its second component. *)

open EConstr

val family : types -> types -> constr
(** The family of a pair, from the type of the base and a type in which index 1 is the base. *)

val make : Names.inductive -> types * constr -> constr -> constr -> constr
val parts : Evd.evar_map -> constr -> (constr * constr) option

val of_type : Evd.evar_map -> types -> (Names.inductive * types * constr) option
(** For the type of such pairs: the inductive type, the type of the base, and the family. *)

val of_arguments : Environ.env -> Evd.evar_map -> Names.inductive -> constr -> (int * int) list -> constr list
(** Pairs the arguments of an application. Each pair is given by the positions of its two components. *)

val second_side : types -> types -> constr
(** The base of a two-sided arrow is itself a pair, of these two types. This is its family. *)

val sides : Evd.evar_map -> constr -> (constr * constr) option

val upstairs : Evd.evar_map -> constr -> constr
(** The second component of a pair, and any other term itself. *)

val with_upstairs : Evd.evar_map -> constr -> constr -> constr
(** Puts a term for the [upstairs] of another. *)

val map : (constr -> types -> constr) -> constr -> types -> constr
(** Takes a term with its type. Replaces each component of a pair, and the whole of any other term, by a term that
    converts to it. *)
