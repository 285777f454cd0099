(** Offers [Diagram Infer] for a goal that is about a structure which has not been declared. *)

val advice : Goal.t -> string option
(** A sentence with the command. For a category, the goal or a hypothesis must relate a composite to something, where the
    composition is any constant of the right type. A tensor or a functor's map must stand in an equation of a declared
    category. The laws are not looked for in all that is loaded, since that takes long. *)
