(** The generic element of a type: its constructors, with an evar for each field that is no record. *)

open EConstr

type field = { evar : Evar.t; term : constr; name : Names.Id.t option  (** The bound variable of a [∑]. *) }
type tree = Field of field | Record of tree list
type t = { sigma : Evd.evar_map; term : constr; tree : tree }

val saturate :
  ?typeclass_candidate:bool -> Environ.env -> Evd.evar_map -> constr -> Evd.evar_map * constr * types * constr list
(** The term applied to an evar for each product that its type is written with, the type of that, and the evars. *)

val make :
  ?introductions:Names.GlobRef.t list -> laws:[ `Split | `Whole ] -> Shape.setting -> Evd.evar_map -> types -> t
(** The first of the introductions that concludes a type stands in for its constructor. *)

val fields : t -> field list

val type_of : Environ.env -> Evd.evar_map -> field -> types
(** With each projection of a pair computed. *)

val arrows : Shape.setting -> t -> (field * Shape.hom) list

val first_field : Shape.setting -> Evd.evar_map -> types -> [ `Arrow | `Object | `Structure | `Statement ]
(** What stands first in a record, however deep. A category or a functor begins with a [`Structure]: a type, or a function
    that gives objects. *)

val replace : (Evar.t * constr) list -> constr -> constr
(** Puts terms in place of evars, which need not exist in any state. *)
