(** A property at given objects. Only its arrows and the proofs of their equations are still quantified. *)

open EConstr

type t = {
  property : Property.t;
  term : constr;  (** Its evars are the inputs and the premises, and exist in no state. *)
  inputs : (Evar.t * types) list;
  premises : (Evar.t * types) list;
}

val ends : Store.t -> Property.t -> [ `Result | `Input ] -> Shape.hom option
(** The hom of the first arrow that the property gives, or of the first that it takes. *)

val takes_arrows : Store.t -> Property.t -> bool

val at : Store.t -> Property.t -> Shape.hom option -> source:Store.obj option -> target:Store.obj option -> t option
(** The instance in which one of its homs has these ends, if they determine all its objects. *)

val written : Store.t -> string -> t
(** A property that the user has applied to its arrows. Its holes, and the equations that it goes on to take, are its premises. *)

val equal : t -> t -> bool
