(** How a library writes the type of the morphisms from [a] to [b]. There are four forms:
    - a constant whose last arguments are the objects: [hom C a b];
    - the carrier of a structure, such as a setoid: [carrier (hom C a b)];
    - a type of functions: [a -> b], or [a -> M b];
    - a parameter of the operations, for which any family may stand: [C a b]. *)

open Names
open EConstr

type t

val named : GlobRef.t -> t
(** The first form. *)

val of_composition : ?name:GlobRef.t -> GlobRef.t -> t option
(** The homs that this constant composes. [name] is the field [hom] of its declaration. *)

val equal : t -> t -> bool

val name : t -> GlobRef.t option
(** A type of functions need not have one, nor a parameter. *)

val is_applied : t -> bool
val is_functions : t -> bool
val is_parameter : t -> bool

val constants : t -> Constant.t list
(** Reduction must leave these in sight. *)

val ends : t -> Evd.evar_map -> types -> (constr * constr) option
(** The source and the target, if the type is written in this form. It may have free indices. For a parameter, this
    knows only the families that are variables. *)

val any : t list -> Evd.evar_map -> types -> bool
(** One of them has [ends] for the type. *)

val read :
  t -> Environ.env -> Evd.evar_map -> has_composition:(constr -> bool) -> types -> (constr * constr * constr) option
(** The family, the source and the target. [has_composition] is asked of a family that may stand for a parameter. *)

val has_composition : t -> Environ.env -> Evd.evar_map -> constr -> bool
(** The family may stand for the parameter, and Coq finds the instances that the composition then takes. A family with
    evars needs only the right type. *)

val apply : Evd.evar_map -> constr -> constr -> constr -> types
(** The hom of a family between two objects. *)

val unpacked : t -> Evd.evar_map -> constr -> constr
(** A family without its carrier. *)
