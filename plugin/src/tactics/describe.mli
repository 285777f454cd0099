(** Prints things for the engine, which asks only when somebody is going to read them. *)

val answer : Store.t -> Facts.t -> statement:(int -> EConstr.types) -> Protocol_coq.describe -> Json.t
(** [statement] gives that of each part of the goal. *)

val exact : Store.t -> EConstr.t -> string
(** With as many arguments as it takes to parse back to the same term. *)

val one_line : Pp.t -> string

val error : exn -> string
(** Coq's message, without the context that it repeats at the start. *)

val marks : string list
(** What [Diagram Mark] can say. *)

val figure_marks : string list
(** Those of a statement about several arrows. *)

val box_marks : string list
(** Those that give a box of a string diagram its shape. *)

val marks_of : Store.t -> among:string list -> EConstr.t -> string list

val label : Store.t -> EConstr.t -> string
(** As the user would write it. *)

val simplest : Store.t -> EConstr.t -> EConstr.t
(** An object without its identity and composite functors. *)

val formulas : Store.t -> sort:Formula.sort option -> EConstr.t -> Json.t
(** [Formula.reader] in the store's setting. *)
