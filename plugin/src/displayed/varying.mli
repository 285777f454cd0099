(** An operator on displayed arrows that takes their base arrows as arguments too, as the horizontal composition of squares
    does. Two arguments may have to share a base arrow, so it is no function on the total category. But wherever it is
    defined, it respects the equality of that category. *)

open EConstr

type t = private {
  bases : int list;  (** The positions of the base arrows among the arguments. *)
  arrows : (int * int list) list;  (** The position of each displayed arrow, with those of its base arrows. *)
}

val find : Shape.setting -> Evd.evar_map -> constr -> t option
(** Of the application in a pair. *)

val operator : Shape.setting -> Evd.evar_map -> t -> constr -> constr
(** The application as a function of these arguments. *)

type argument = {
  fibres : Fibrewise.t;
  ends : constr * constr;
  before : constr;
  after : constr;
  proof : constr option;  (** That the two are equal, unless they are the same. *)
}

val congruence : Shape.setting -> Evd.evar_map -> t -> constr -> argument list -> constr
(** For the application in this pair, a proof that its value on the arguments [before] equals that on the arguments
    [after]. The operator must be defined on both. *)
