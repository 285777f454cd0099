(* The calls of [Compat] that Rocq 9.1 changed. *)

let fields_of body = match Mod_declarations.mod_type body with NoFunctor fields -> fields | MoreFunctor _ -> []
let on_import f = Libobject.simple_open f
let constructed = function CClosure.FConstruct (_, args) -> Some args | _ -> None
let view_and_safety ((), view, _, safe, _) = (view, safe)

module Classes = Typeclasses
