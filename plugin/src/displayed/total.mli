(** The total category of one displayed category, written with [Pair]s of the declared operations, so that a library
    need not have defined it. In it a transport along an equation of the base is an equality. *)

open EConstr

type t = private { display : Display.t; instance : constr;  (** Of the displayed hom. *) typ : types }

val make : Environ.env -> Evd.evar_map -> Display.t -> constr -> t

val family : t -> constr
(** The homs, as a function of two objects. *)

val obj : t -> constr -> constr -> constr
(** The pair of a base object and an object above it. *)

val object_type : t -> types
val base_objects : t -> types

val objects_above : t -> constr -> types
(** Takes a base object. *)

val sigma_of : t -> constr -> constr -> types * constr
(** For two objects, the hom of the base and the family over it. *)

val hom : t -> constr -> constr -> types

val arrow : t -> constr -> constr -> constr -> constr -> constr
(** [a b f ff]: the pair of a base arrow and an arrow above it, between two objects. *)

val object_parts : t -> constr -> constr * constr
(** The components of a pair, and the projections of any other term. *)

val arrow_parts : t -> constr -> constr -> constr -> constr * constr

val operands : t -> constr list -> constr list -> constr list
(** From the objects and the arrows of a path, the operands of a displayed operation. *)

val pair_type : Display.t -> types * constr -> types
val pair : Display.t -> types * constr -> constr -> constr -> constr
val projections : Display.t -> types * constr -> constr -> constr * constr

val project : Display.t list -> constr -> constr
(** Computes a projection of a pair at the head of the term. *)
