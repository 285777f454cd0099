(* The calls of [Compat] that Rocq 9.2 changed, as they were. *)

let is_failure e = CErrors.noncritical e || CErrors.is_anomaly e
let evar_name sigma evar = Evd.evar_ident evar sigma
let name_evar evar id sigma = try Evd.rename evar id sigma with e when is_failure e -> sigma
let monomorphic = false
let may_be_class _ = Classes.is_maybe_class_type
let private_constants sigma = (Evd.eval_side_effects sigma).seff_private
