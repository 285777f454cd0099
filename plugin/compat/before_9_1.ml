(* The calls of [Compat] that Rocq 9.1 changed, as they were. *)

let fields_of (body : Declarations.module_body) =
  match body.mod_type with NoFunctor fields -> fields | MoreFunctor _ -> []

let on_import f = Libobject.simple_open (fun depth value -> if depth = 1 then f value)
let constructed = function CClosure.FConstruct _ -> Some [||] | _ -> None
let view_and_safety ((), view, safe, _) = (view, safe)

(* [new_evar] makes this test itself, of a type that is a candidate. *)
module Classes = struct
  let is_maybe_class_type _ _ = true
end
