(** The total category of one displayed category, written with [Pair]s of the declared operations, so that a library
    need not have defined it. In it a transport along an equation of the base is an equality. *)

open EConstr

type t = private { display : Display.t; instance : constr;  (** Of the displayed hom. *) typ : types }

val make : Environ.env -> Evd.evar_map -> Display.t -> constr -> t

val family : t -> constr
(** The homs, as a function of two objects. *)

val indexed : Environ.env -> Evd.evar_map -> t -> constr list -> constr option
(** For the 2-cells of a displayed bicategory, between objects that are made of four of these variables: the [family] as a
    function of two objects of the total bicategory. *)

(** {2 Objects and arrows} Each is a pair. Its first component is made of one value for each side. *)

val obj : t -> constr list * constr -> constr
val object_type : t -> types

val object_types : t -> types list
(** Those of each base. *)

val base_objects : t -> types
val objects_above : t -> constr list -> types

val as_object :
  t -> Evd.evar_map -> convertible:(types -> types -> bool) -> type_of:(constr -> types) -> constr -> constr option
(** The pair for a displayed object, whose type ends in the objects that it lies above. *)

val arrow_types : t -> constr -> constr -> types list
(** For two objects, the hom of each base. *)

val fibre : t -> constr -> constr -> constr list -> types
(** The displayed hom between two objects, over these arrows. *)

val sigma_of : t -> constr -> constr -> types * constr
(** For two objects, the hom of the base and the family over it. *)

val hom : t -> constr -> constr -> types

val arrow : t -> constr -> constr -> constr list * constr -> constr
(** Takes the two objects first. *)

val object_parts : t -> constr -> constr * constr
(** The components of a pair, and the projections of any other term. *)

val object_operands : t -> constr -> constr list
(** The object of each base, and then the one above them. *)

val arrow_parts : t -> constr -> constr -> constr -> constr * constr

val arrow_sides : t -> constr -> constr -> constr -> constr list
(** Takes the first component of an arrow. *)

val arrow_operands : t -> constr -> constr -> constr -> constr list * constr
(** The inverse of [arrow]. *)

val operands : t -> constr list -> constr list -> constr list
(** From the objects and the arrows of a path, the operands of a displayed operation. *)

(** {2 Any pairs} *)

val pair_type : Display.t -> types * constr -> types
val pair : Display.t -> types * constr -> constr -> constr -> constr
val projections : Display.t -> types * constr -> constr -> constr * constr

val project : Display.t list -> constr -> constr
(** Computes a projection of a pair at the head of the term. *)

val projected : Display.t list -> constr -> constr
(** Computes all of them. *)
