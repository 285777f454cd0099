(* The calls of [Compat] that Rocq 9.3 changed. *)

let projection_constant p = Environ.projection_repr_constant (Global.env ()) (Names.Projection.repr p)
let hash_term = Termops.ConstrData.hash
let push_named = EConstr.push_named ProofVar
