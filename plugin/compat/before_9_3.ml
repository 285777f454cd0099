(* The calls of [Compat] that Rocq 9.3 changed, as they were. *)

let projection_constant = Names.Projection.constant
let hash_term = Constr.hash
let push_named = EConstr.push_named
