(** Prints a proof term with [_] for arguments that unification may find again. Whether it does find
    them is not known here: the engine tries the text, and asks for more detail if it must. *)

val proof : Store.t -> uncoerced:bool -> Protocol_plain.detail -> goal:EConstr.types -> EConstr.t -> string
(** A [Meta] stands for a new goal, and is printed as [_]. *)

val statement : Store.t -> Protocol_plain.detail -> EConstr.types -> string
