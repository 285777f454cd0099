(** A goal that asks for arrows, such as [∑ u, …], [∃! u, …] or an isomorphism. *)

open EConstr

type t = {
  sigma : Evd.evar_map;  (** The state that has the evars of the fields. *)
  arrows : (Generic.field * types) list;
  equations : types list;  (** Their evars are those of the arrows. *)
}

val read : Goal.t -> t option
(** [None] unless the goal begins with an arrow, and asks for no other data on which its arrows depend. *)

val unfolded_ends : Goal.t -> t -> constr list
(** What the ends of the arrows unfold to. An object may be a limit by its definition alone. *)

val give : Goal.t -> constr list -> Step.t option
(** Gives the arrows, and leaves the rest. *)
