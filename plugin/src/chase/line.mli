(** Spells the steps of a chase for the lines of a script. *)

open EConstr

val without : Evar.t list -> constr -> constr
(** Drops these evars from the end of the arguments, and puts a hole for each elsewhere. *)

val exact : Goal.t -> constr -> string
(** With as many arguments as Coq needs to read it back, but for proofs of equations. *)

val results : Goal.t -> constr list -> (string * Json.t) list
(** The [arrows] and the [equations] among the things that a step has given. *)
