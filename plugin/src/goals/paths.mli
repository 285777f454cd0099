(** The paths that may be the arrow which a goal asks for, shortest first. They are made of the arrows of the context
    and of those that the goal and the hypotheses mention. *)

val witnesses : Goal.t -> Names.constructor -> (unit -> Step.t option) list option
(** For a pair whose first field is an arrow that the rest speaks of, one step for each path. *)

val fillings : Goal.t -> (unit -> Step.t option) list
(** One step for each way to fill the goal's existential variables that stand for arrows. *)
