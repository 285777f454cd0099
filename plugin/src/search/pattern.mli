(** Describes the sides of a quantified equation, so that the engine can look for where it might apply. *)

type slot =
  | Whole of EConstr.t
  | Functor of EConstr.t  (** The operation at the head of an image. *)
  | Shell of EConstr.t * int list  (** An application, but for the arguments at these positions. *)

val equation :
  Store.t -> slot Numbered.t -> Evd.evar_map -> decides:(EConstr.t -> bool) -> Shape.equation -> (string * Json.t) list
(** The fields of a [PatternEquation]. Equal parts of one rule share their slot. A part
    [decides] if a match of it fixes the whole statement. *)
