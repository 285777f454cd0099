(** Prints a proof term with [_] for arguments that unification may find again. Whether it does find
    them is not known here: the engine tries the text, and asks for more detail if it must. *)

type detail =
  | Short  (** Leaves out each long argument that the lemma's statement mentions. *)
  | Needed  (** Only those that occur in the goal. *)
  | Coerced  (** And from here on, an argument shows its outermost coercion. *)
  | Framed  (** Leaves nothing out of the function that is given to congruence. *)
  | Explicit  (** Leaves out only the implicit arguments. *)
  | Implicit  (** What is [Needed], with implicit arguments. *)
  | Raw  (** What is [Needed], with no notation and nothing hidden. *)
  | All

val detail : Json.t -> detail

val proof : Store.t -> detail -> goal:EConstr.types -> EConstr.t -> string
(** A [Meta] stands for a new goal, and is printed as [_]. *)

val statement : Store.t -> detail -> EConstr.types -> string
