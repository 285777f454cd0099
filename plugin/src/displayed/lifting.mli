(** Reads displayed arrows in their total category. A hom that computes to a displayed one, as that of a fibre, of a
    reindexed or of a total category does, is read as that one, and so are its identities and composites. *)

open EConstr

type t

val make : Structure.t -> Display.t list -> t
val displays : t -> Display.t list

val lemmas : t -> (string, constr) Hashtbl.t
(** For [Fibrewise]. *)

type hom = {
  total : Total.t;
  source : constr;
  target : constr;
  over : constr list option;  (** The arrow of each base. [None] for a hom of the total category itself. *)
}

val hom : t -> Environ.env -> Evd.evar_map -> types -> hom option
(** Wants a type that is reduced as far as a declared hom. *)

val lift : t -> Environ.env -> Evd.evar_map -> reduce:(types -> types) -> constr -> constr
(** The pair for a displayed arrow, with what only hides its operation computed away. Any other term stays as it is. *)

type operation =
  | Identity of constr
  | Composite of { instance : constr; middle : constr; first : constr; second : constr }
  | Image of { structure : Structure.functor_; instance : constr; argument : constr }

val operation : t -> Environ.env -> Evd.evar_map -> constr -> operation option
(** Of a displayed arrow as it is written. The middle object and the factors are pairs. *)

type transport = {
  index : types;
  family : constr;
  from : constr;
  into : constr;
  path : constr;
  element : constr;
  base : constr list;  (** The base arrows at an index, which is [Rel 1] in them. *)
}

val transport : t -> Environ.env -> Evd.evar_map -> constr -> transport option
(** Only one that leaves the two ends in place. *)

val transported : t -> Environ.env -> Evd.evar_map -> constr -> constr option
(** The arrow under such a transport, or under a definition that unfolds to one. *)

val abbreviations : t -> Names.GlobRef.t list

val factors : Structure.t -> Display.t list -> Environ.env -> Evd.evar_map -> constr -> constr list option
(** As [Shape.factors], and through transports. *)
