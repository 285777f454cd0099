(** Offers [Diagram Infer Category] for a goal that is about a category which has not been declared. *)

val advice : Goal.t -> string option
(** A sentence with the command. The goal or a hypothesis must relate a composite to something, where the composition is
    any constant of the right type. The laws are not looked for, since that takes long. *)
